/** A function that works out its answer once for each object, and holds it for as long as that object lives. */
export function onceEach<Key extends object, Value extends {}>(
  work: (key: Key) => Value,
): (key: Key) => Value {
  const answers = new WeakMap<Key, Value>();
  return (key) => {
    const answer = answers.get(key) ?? work(key);
    answers.set(key, answer);
    return answer;
  };
}
