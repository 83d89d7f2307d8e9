package dev.gatehouse.common.template.value;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Go's spellings of a finite, non-negative float. A negative precision asks for the fewest digits that identify it. */
public final class Floats {
    private static final int SHORTEST_EXPONENT_LIMIT = 6;

    private Floats() {}

    /** {@link Double#toString} would not do: before JDK 19 it sometimes gives more digits than needed. */
    public static BigDecimal shortest(double value) {
        for (int digits = 1; ; digits++) {
            BigDecimal rounded = round(value, digits);
            if (rounded.doubleValue() == value) {
                return rounded.stripTrailingZeros();
            }
        }
    }

    /** {@code %f}. */
    static String fixed(double value, int precision) {
        return new BigDecimal(value).setScale(precision, RoundingMode.HALF_EVEN).toPlainString();
    }

    /** {@code %e}. */
    static String scientific(double value, int precision) {
        return withExponent(round(value, precision + 1), precision + 1);
    }

    /** {@code %g}. */
    static String general(double value, int precision) {
        int digits = Math.max(precision, 1);
        BigDecimal rounded =
                precision < 0 ? shortest(value) : round(value, digits).stripTrailingZeros();
        int exponent = exponent(rounded);
        boolean plain = exponent >= -4 && exponent < (precision < 0 ? SHORTEST_EXPONENT_LIMIT : digits);
        return plain ? rounded.toPlainString() : withExponent(rounded, rounded.precision());
    }

    /** As JavaScript would write it. This one takes negative values too. */
    public static String json(double value) {
        BigDecimal rounded = shortest(Math.abs(value));
        int exponent = exponent(rounded);
        String digits = exponent >= -6 && exponent < 21
                ? rounded.toPlainString()
                : withExponent(rounded, rounded.precision()).replace("e-0", "e-");
        return (isNegative(value) ? "-" : "") + digits;
    }

    static boolean isNegative(double value) {
        return !Double.isNaN(value) && Math.copySign(1, value) < 0;
    }

    private static BigDecimal round(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN));
    }

    private static int exponent(BigDecimal value) {
        return value.signum() == 0 ? 0 : value.precision() - value.scale() - 1;
    }

    private static String withExponent(BigDecimal value, int digits) {
        int exponent = exponent(value);
        String mantissa = value.movePointLeft(exponent)
                .setScale(digits - 1, RoundingMode.UNNECESSARY)
                .toPlainString();
        int size = Math.abs(exponent);
        return mantissa + (exponent < 0 ? "e-" : "e+") + (size < 10 ? "0" : "") + size;
    }
}
