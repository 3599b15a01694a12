package idpc.internal.statistics;

import org.hipparchus.special.Beta;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/** Upper tails, computed directly, since one minus a distribution function is zero below about 1e-16. */
final class Tails {
    private Tails() {}

    static double chiSquared(double value, double freedom) {
        return value <= 0 ? 1 : Gamma.regularizedGammaQ(freedom / 2, value / 2);
    }

    static double fisher(double value, double freedom, double errorFreedom) {
        return value <= 0
                ? 1
                : value == Double.POSITIVE_INFINITY
                        ? 0
                        : Beta.regularizedBeta(
                                errorFreedom / (errorFreedom + freedom * value), errorFreedom / 2, freedom / 2);
    }

    /** The two-sided tail probability of the standard normal distribution. */
    static double normal(double z) {
        return Erf.erfc(Math.abs(z) / Math.sqrt(2));
    }
}
