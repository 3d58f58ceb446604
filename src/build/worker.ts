export { convertSource as default } from './convert-source.js';
