package idpc.internal.placement;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.message.InputException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The options that make a solve a placement.
 *
 * @param capacity the link attribute that bounds the bandwidth in each direction
 * @param scale what every bandwidth is multiplied by
 */
public record Placing(String capacity, double scale) {
    /** Null if the solve is no placement. */
    public static @Nullable Placing of(@Nullable String capacity, @Nullable Double scale) {
        if (capacity == null && scale != null) {
            throw new InputException("scale multiplies the bandwidths of a placement, so it needs capacity");
        }
        double factor = requireNonNullElse(scale, 1.0);
        InputException.checkRange("scale", factor, 0.001, 1000);
        return capacity == null ? null : new Placing(capacity, factor);
    }

    /** It multiplies in decimals, so that 1.1 times 100 fits into 110. */
    double scaled(double bandwidth) {
        return scale == 1
                ? bandwidth
                : BigDecimal.valueOf(bandwidth)
                        .multiply(BigDecimal.valueOf(scale))
                        .doubleValue();
    }
}
