import { ReadTimeout, sharedRead } from "../../src/functions/sharedRead";

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

test("calls that trickle in share one read, and the next burst gets its own", async () => {
  let reads = 0;
  const read = sharedRead(async () => ++reads);
  const calls = [];
  for (let call = 0; call < 20; call++) {
    calls.push(read());
    await jest.advanceTimersByTimeAsync(20);
  }
  await jest.runAllTimersAsync();
  calls.push(read());
  await jest.runAllTimersAsync();
  expect(await Promise.all(calls)).toEqual([...Array(20).fill(1), 2]);
});

test("a read that Excel never answers times out, and does not hold up the next", async () => {
  const read = sharedRead(
    jest
      .fn()
      .mockReturnValueOnce(new Promise(() => {}))
      .mockResolvedValue("answer"),
  );
  const first = read().catch((error) => error);
  await jest.advanceTimersByTimeAsync(5000);
  const second = read();
  await jest.runAllTimersAsync();
  expect([await first, await second]).toEqual([expect.any(ReadTimeout), "answer"]);
});
