/** Asking for the CPU time is slow, so it is asked no more often than this. */
const MS_BETWEEN_CHECKS = 2;

/** Makes `performance.now`, which CapBud and HiGHS both read, stand still while this process waits for a core. */
export function countOnlyTimeOnACore() {
  const wallNow = performance.now.bind(performance);
  const cpuNow = () => Object.values(process.cpuUsage()).reduce((user, system) => user + system) / 1000;
  let [wall, cpu, waited, last] = [wallNow(), cpuNow(), 0, 0];
  performance.now = () => {
    const now = wallNow();
    if (now - wall >= MS_BETWEEN_CHECKS) {
      const used = cpuNow();
      waited += Math.max(now - wall - (used - cpu), 0);
      [wall, cpu] = [now, used];
    }
    return (last = Math.max(last, now - waited));
  };
}
