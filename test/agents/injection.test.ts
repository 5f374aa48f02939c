import { BeliefAgent, compare, inject, TOKENS } from 'fractile';
import { describe, expect, test } from 'vitest';
import { AgentFactory } from '../../src/agents/container.js';
import { loadScenario } from '../../src/files/scenario/load.js';
import { episodeOf } from '../../src/sim/episodes/episode.js';

const knowledge = episodeOf(loadScenario('paper'));
const orderOf = (agentClass, options = {}) =>
  new AgentFactory({ agentClass, options }).create(knowledge).agent.order({} as never);
const SEVEN = 7;

class Levelled extends BeliefAgent {
  constructor(protected level = 7) {
    super();
  }
  order({ stock = 0 }) {
    return stock < this.level ? this.level - stock : 0;
  }
}

test("a constructor's default is not replaced by the options", async () => {
  const { agents } = await compare('paper', { agents: [Levelled], episodes: 2 });
  expect(agents[0].exactCost).toBeCloseTo(141.855, 3);
});

describe('a default stands', () => {
  test('beside other options, and in a subclass with no constructor', () => {
    expect(orderOf(class extends Levelled {}, { other: 1 })).toBe(7);
  });

  test('where the base class has an injection at that place', () => {
    class Base {
      constructor(
        @inject(TOKENS.random) readonly random,
        @inject(TOKENS.options) readonly options,
      ) {}
    }
    class Derived extends Base {
      constructor(
        @inject(TOKENS.random) random,
        readonly levels = [3, 4],
      ) {
        super(random, {});
      }
      order = () => this.levels[1];
    }
    expect(orderOf(Derived)).toBe(4);
  });

  test('but not against an @inject on the parameter', () => {
    class Marked extends Levelled {
      constructor(@inject(TOKENS.options) level: never = 7 as never) {
        super(level['k']);
      }
    }
    expect(orderOf(Marked, { k: 2 })).toBe(2);
  });
});

describe('a constructor that takes its options gets them', () => {
  class Plain extends Levelled {
    constructor(given) {
      super(given.k ?? 7);
    }
  }
  class Empty extends Levelled {
    constructor(given = {}) {
      super(given['k']);
    }
  }
  class Destructured extends Levelled {
    constructor({ k = 7 } = {}) {
      super(k);
    }
  }
  class PassedOn extends BeliefAgent<{ k: number }> {
    constructor(given = { k: 7 }) {
      super(given);
    }
    order = () => this.options.k;
  }
  class Merged extends BeliefAgent<{ k: number }> {
    constructor(given) {
      super({ k: 7, ...given });
    }
    order = () => this.options.k;
  }
  class Keyed extends BeliefAgent {
    constructor(private given = { spare: 1, k: 7 }) {
      super();
    }
    order = () => this.given['k'];
  }
  const USUAL = { k: 7 };
  class Read extends Levelled {
    constructor(given = USUAL) {
      super(given.k);
    }
  }
  class Unpacked extends BeliefAgent {
    order;
    constructor(given = USUAL) {
      super();
      const { k } = given;
      this.order = () => k;
    }
  }
  test.each([Plain, Empty, Destructured, PassedOn, Merged, Keyed, Read, Unpacked])(
    '%o',
    (agentClass) => {
      expect([orderOf(agentClass), orderOf(agentClass, { k: 2 })]).toEqual([7, 2]);
    },
  );
});

describe('it stops with the fix', () => {
  test('where the parameter could be either', () => {
    class Unclear extends Levelled {
      constructor(level = SEVEN) {
        super(level);
      }
    }
    class Unpassed extends Levelled {
      constructor(level = SEVEN) {
        super();
        this.level = level;
      }
    }
    expect([orderOf(Unclear), orderOf(Unpassed)]).toEqual([7, 7]);
    expect(() => orderOf(Unclear, { k: 2 })).toThrow(/uses its options as a number/);
    expect(() => orderOf(Unpassed, { k: 2 })).toThrow(/mark it with @inject\(TOKENS\.options\)/);
  });

  test('where an option would be ignored', () => {
    expect(() => orderOf(Levelled, { level: 2 })).toThrow(/read this\.options\.level/);
  });
});

test("an agent's own error is not taken for the container's", async () => {
  class Failing {
    order(): number {
      throw new Error('No bindings in the metadata');
    }
  }
  await expect(compare('paper', { agents: [Failing] })).rejects.toThrow(/: No bindings in the/);
});
