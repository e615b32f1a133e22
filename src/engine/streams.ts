/** What the engine uses of RxJS. Its index loads two hundred files, which would be a quarter of the start-up. */
export type { Observable } from 'rxjs';
export { filter } from 'rxjs/internal/operators/filter';
export { Subject } from 'rxjs/internal/Subject';
