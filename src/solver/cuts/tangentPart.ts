import { ROUNDING, addScaled, dot } from "../linearAlgebra";
import type { Certificate } from "./concavity";
import type { Objective } from "../formulation/objective";
import type { Surrogate } from "../formulation/surrogate";
import type { Part } from "./cut";

/**
 * The objective without its products, less the pairs of the certificate's `convex`. A certificate holds only within the
 * surrogate. Without one, the curve is concave everywhere, or there is none.
 */
export function tangentPart(
  label: string,
  objective: Objective,
  certificate: Certificate | null,
  surrogate: Surrogate,
): Part {
  const { n, constant, polynomial } = objective;
  if (!certificate && !objective.curve)
    return { label, cutAt: () => ({ kind: "tangent", constant, figures: polynomial.linear }) };
  const { convex, spare } = certificate ?? { convex: null, spare: new Float64Array(n) };
  return {
    label,
    cutAt(y, _, ceiling = Infinity) {
      if (certificate && !surrogate.contains(y)) return null;
      const figures = new Float64Array(n);
      for (let i = 0; i < n && convex; i++) if (y[i] > 0) addScaled(figures, -y[i], convex, i * n);
      let adjustment = dot(figures, y) / 2;
      for (let i = 0; i < n; i++) {
        // y² − y is 0 at every point, so multiples of it are free to add.
        const own = convex ? convex[i * n + i] : 0;
        adjustment += (y[i] * (own + spare[i] * (y[i] - 1))) / 2;
        figures[i] += own / 2 + spare[i] * (y[i] - 0.5);
      }
      // The value costs far less than the gradient.
      if (ceiling < Infinity && objective.withoutProducts(y) + adjustment >= ceiling) return null;
      const value = objective.withoutProducts(y, figures) + adjustment;
      // Where one column dwarfs the rest, the constant is a small difference of huge numbers.
      const size = figures.reduce((sum, figure, i) => sum + Math.abs(figure) * y[i], Math.abs(value));
      return { kind: "tangent", constant: value - dot(figures, y) + ROUNDING * size, figures, touches: y };
    },
  };
}
