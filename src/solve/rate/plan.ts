import type { Controller } from '../controller.js';
export interface RatePlan {
  readonly kind: 'rate';
}
export function rateController(plan: RatePlan): Controller {
  throw new Error(plan.kind);
}
