/** The numbers from zero up, in sets that can be joined. */
export class Partition {
  private readonly leaders: number[];

  constructor(size: number) {
    this.leaders = Array.from({ length: size }, (_, index) => index);
  }

  leaderOf(member: number): number {
    const { leaders } = this;
    while (leaders[member] !== member) member = leaders[member] = leaders[leaders[member]];
    return member;
  }

  join(members: readonly number[]): void {
    for (const member of members) this.leaders[this.leaderOf(member)] = this.leaderOf(members[0]);
  }

  /** Each in rising order, and ordered by their least members. */
  sets(): number[][] {
    const sets = new Map<number, number[]>();
    for (let member = 0; member < this.leaders.length; member++) {
      const leader = this.leaderOf(member);
      if (!sets.get(leader)?.push(member)) sets.set(leader, [member]);
    }
    return [...sets.values()];
  }
}
