// Plug-ins that import rxjs get this copy, so that they need no node_modules.
export * from 'rxjs';
