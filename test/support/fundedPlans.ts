/** Funds are all the money. The Grant pays half at most, so Weir needs the Levy too, and leaves no room for Park. */
export const FUNDS_ONLY = {
  sheets: {
    Plan: [
      ["Project", "Cost 2027", "Cost 2028", "NPV", "Eligible"],
      ["Weir", 100, 40, 90, "Grant, Levy"],
      ["Road", 60, 60, 50, "Road Fund"],
      ["Park", 30, 0, 20, "Levy"],
      ["Hall", 10, 10, 70, null],
      [],
      ["Fund", 2027, 2028, "Share"],
      ["Grant", 80, 30, 0.5],
      ["Levy", 60, 25, 1],
      ["Road Fund", 60, 70, 1],
    ],
  },
  names: {
    CapBud_Projects: "=Plan!$A$2:$A$5",
    CapBud_Outlays: "=Plan!$B$2:$C$5",
    CapBud_NPV: "=Plan!$D$2:$D$5",
    CapBud_Eligible: "=Plan!$E$2:$E$5",
    CapBud_Funds: "=Plan!$A$8:$C$10",
    CapBud_FundShares: "=Plan!$D$8:$D$10",
  },
};

/** Mill is 100 beyond the first budget. The loan and its 20 of interest outrun the second, even with 30 reinvested. */
export const BORROWING = {
  sheets: {
    Plan: [
      ["Project", 2027, 2028, 2029],
      ["Mill", -200, 60, 400],
      ["Shop", -150, 0, 200],
      ["Budget", 100, 50, 80],
    ],
  },
  names: {
    CapBud_Projects: "=Plan!$A$2:$A$3",
    CapBud_Periods: "=Plan!$B$1:$D$1",
    CapBud_CashFlows: "=Plan!$B$2:$D$3",
    CapBud_Budgets: "=Plan!$B$4:$D$4",
    CapBud_DiscountRate: "=0.1",
    CapBud_BorrowingRate: "=0.2",
    CapBud_BorrowingLimit: "=120",
    CapBud_Reinvest: "=0.5",
  },
};
