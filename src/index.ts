import './host/node.js';

export * from './library/index.js';
