export { InputError, ModelError } from './engine/errors.ts';
