// The funds pay as much as they can, the earliest period first. That is a maximum flow, in money of the first period
// where it is carried over. Each period's budget then has the least left to pay so far, which no other order betters:
// money that is spared early is worth at least as much later.

import { Network } from "./network";
import type { FinancingTerms } from "./terms";

export interface Drawing {
  /** What all funds pay in each period. */
  paid: number[];
  /** By period and fund: the last period up to which the fund has nothing to spare for this one or those before, or −1. */
  emptyUntil: number[][];
  paidBy(fund: number, period: number, payee: number): number;
}

/** `needs` is by period and payee. A payee is a project or a pool, and `shares` has its largest share for each fund. */
export function drawOnFunds({ amounts, growth }: FinancingTerms, needs: Float64Array[], shares: number[][]): Drawing {
  const network = new Network();
  const worth = (period: number) => (growth.left || 1) ** -period;
  const holdings = amounts.map((): number[] => []);
  const arcs = needs.map(() => amounts.map(() => new Map<number, number>()));
  const [paid, emptyUntil]: [number[], number[][]] = [[], []];
  needs.forEach((wanted, t) => {
    holdings.forEach((nodes, fund) => {
      nodes.push(network.addNode());
      network.addArc(Network.SOURCE, nodes[t], amounts[fund][t] * worth(t));
      if (t > 0 && growth.left > 0) network.addArc(nodes[t - 1], nodes[t], Infinity);
    });
    const bills: number[] = [];
    wanted.forEach((need, payee) => {
      if (need === 0 || amounts.length === 0) return;
      const node = network.addNode();
      bills.push(network.addArc(node, Network.SINK, need * worth(t)));
      shares[payee].forEach((share, fund) => {
        if (share > 0) arcs[t][fund].set(payee, network.addArc(holdings[fund][t], node, share * need * worth(t)));
      });
    });
    network.fill();
    paid.push(bills.reduce((sum, arc) => sum + network.flowOn(arc), 0) / worth(t));
    emptyUntil.push(holdings.map((nodes) => nodes.findLastIndex((node) => !network.canReach(node))));
  });
  return {
    paid,
    emptyUntil,
    paidBy(fund, t, payee) {
      const arc = arcs[t][fund].get(payee);
      return arc === undefined ? 0 : network.flowOn(arc) / worth(t);
    },
  };
}
