package idpc.internal.memetic;

import java.util.SplittableRandom;

/**
 * How to search a stretch: self-adaptive strategy parameters, as in evolution strategies. No one way suits all
 * networks: a beam wins where conflicts are many and far apart, label setting where domains are regions. Children
 * mostly inherit their parent's strategy, so selection favours the strategy that suits the network.
 *
 * @param heat the beam's temperature, in units of a hop's cost
 */
record StrategyParameters(boolean beam, double heat) {
    private static final double INHERITANCE = 0.7;
    private static final double BEAM_SHARE = 0.75;

    /** The parameters of a path that the exact search found. */
    static final StrategyParameters LABELS = new StrategyParameters(false, 0.7);

    static StrategyParameters random(SplittableRandom random) {
        return new StrategyParameters(random.nextDouble() < BEAM_SHARE, logUniform(0.3, 1.5, random));
    }

    StrategyParameters forChild(SplittableRandom random) {
        return random.nextDouble() < INHERITANCE
                ? new StrategyParameters(beam, Math.max(0.05, Math.min(3, heat * logUniform(0.7, 1 / 0.7, random))))
                : random(random);
    }

    static double logUniform(double low, double high, SplittableRandom random) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
