import library from './library.js';
export const { InputError, check, graph, imports, reach, why } = library;
