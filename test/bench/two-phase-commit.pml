/* The protocol of test/support/two-phase-commit.js in Promela, with the same states. Give N with -DN=7. */
mtype = { working, prepared, committed, aborted, collecting };

mtype manager[N] = working;
mtype coordinator = collecting;
bool voted[N];
bool heard[N];
byte heardCount;
byte committedCount;
byte abortedCount;

inline become(index, next) {
  if
  :: next == committed -> committedCount++
  :: else -> abortedCount++
  fi;
  manager[index] = next;
  assert(committedCount == 0 || abortedCount == 0)
}

#define UNDECIDED (manager[_pid] == working || manager[_pid] == prepared)

active [N] proctype resource() {
end:
  do
  :: d_step { manager[_pid] == working -> manager[_pid] = prepared; voted[_pid] = true }
  :: d_step { manager[_pid] == working -> become(_pid, aborted) }
  :: d_step { voted[_pid] && !heard[_pid] -> heard[_pid] = true; heardCount++ }
  :: d_step { UNDECIDED && coordinator != collecting -> become(_pid, coordinator) }
  od
}

active proctype transaction() {
end:
  do
  :: d_step { coordinator == collecting && heardCount == N -> coordinator = committed }
  :: d_step { coordinator == collecting -> coordinator = aborted }
  od
}
