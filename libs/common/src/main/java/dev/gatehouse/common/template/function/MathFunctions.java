package dev.gatehouse.common.template.function;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.template.value.Budget;
import dev.gatehouse.common.template.value.Floats;
import dev.gatehouse.common.template.value.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Arithmetic, conversion to numbers, and sequences. Arithmetic takes any value, and counts a non-number as zero. */
final class MathFunctions {
    private static final int QUOTIENT_DECIMALS = 16;
    /** Far more digits than a float has, and a bound on the cost of a long product. */
    private static final MathContext WORKING_PRECISION = new MathContext(100);

    private MathFunctions() {}

    static void register(Registry registry) {
        registry.add("int int64", 1, call -> Numbers.toInteger(call.value(0)));
        registry.add("float64", 1, call -> Numbers.toFloat(call.value(0)));
        registry.add("atoi", 1, call -> orZero(Numbers.parseDigits(call.string(0), 10)));
        registry.add("toDecimal", 1, call -> orZero(Numbers.parseDigits(call.print(call.value(0)), 8)));
        registry.addVariadic("add", 0, call -> integers(call, Long::sum));
        registry.add("add1", 1, call -> Numbers.toInteger(call.value(0)) + 1);
        registry.add("sub", 2, call -> integers(call, (a, b) -> a - b));
        registry.addVariadic("mul", 1, call -> integers(call, (a, b) -> a * b));
        registry.add("div", 2, call -> integers(call, (a, b) -> a / divisor(b)));
        registry.add("mod", 2, call -> integers(call, (a, b) -> a % divisor(b)));
        registry.addVariadic("max biggest", 1, call -> integers(call, Math::max));
        registry.addVariadic("min", 1, call -> integers(call, Math::min));
        registry.addVariadic("addf", 0, call -> decimals(call, BigDecimal::add));
        registry.add(
                "add1f",
                1,
                call -> decimal(call, call.value(0)).add(BigDecimal.ONE).doubleValue());
        registry.addVariadic("subf", 1, call -> decimals(call, BigDecimal::subtract));
        registry.addVariadic("mulf", 1, call -> decimals(call, BigDecimal::multiply));
        registry.addVariadic("divf", 1, call -> decimals(call, MathFunctions::divide));
        registry.addVariadic("maxf", 1, call -> floats(call, Math::max));
        registry.addVariadic("minf", 1, call -> floats(call, Math::min));
        registry.add("floor", 1, call -> Math.floor(Numbers.toFloat(call.value(0))));
        registry.add("ceil", 1, call -> Math.ceil(Numbers.toFloat(call.value(0))));
        registry.add("round", 2, 3, MathFunctions::round);
        registry.add("until", 1, call -> steps(call, 0, call.integer(0), call.integer(0) < 0 ? -1 : 1));
        registry.add("untilStep", 3, call -> steps(call, call.integer(0), call.integer(1), call.integer(2)));
        registry.add("seq", 0, 3, MathFunctions::sequence);
    }

    private static long orZero(@Nullable Long number) {
        return number == null ? 0 : number;
    }

    private static long divisor(long number) {
        if (number == 0) {
            throw new ConfigException("division by zero");
        }
        return number;
    }

    private static long integers(Call call, LongBinaryOperator operator) {
        return call.from(0).stream()
                .mapToLong(Numbers::toInteger)
                .reduce(operator)
                .orElse(0);
    }

    private static double floats(Call call, DoubleBinaryOperator operator) {
        return call.from(0).stream()
                .mapToDouble(Numbers::toFloat)
                .reduce(operator)
                .orElse(0);
    }

    /** In decimal, as Sprig does it: 0.1 plus 0.2 is 0.3. */
    private static double decimals(Call call, BinaryOperator<BigDecimal> operator) {
        return call.from(0).stream()
                .map(value -> decimal(call, value))
                .reduce((a, b) -> inRange(operator.apply(a, b).round(WORKING_PRECISION)))
                .orElse(BigDecimal.ZERO)
                .doubleValue();
    }

    private static BigDecimal decimal(Call call, @Nullable Object value) {
        call.budget().spend(20);
        return Floats.shortest(finite(Numbers.toFloat(value)));
    }

    private static BigDecimal inRange(BigDecimal number) {
        return finite(number.doubleValue()) == 0 ? BigDecimal.ZERO : number;
    }

    private static double finite(double number) {
        if (!Double.isFinite(number)) {
            throw new ConfigException("the number is too large");
        }
        return number;
    }

    private static BigDecimal divide(BigDecimal dividend, BigDecimal divisor) {
        if (divisor.signum() == 0) {
            throw new ConfigException("division by zero");
        }
        return dividend.divide(divisor, QUOTIENT_DECIMALS, RoundingMode.HALF_UP);
    }

    /** Sprig rounds every negative number down. */
    private static double round(Call call) {
        double scale = Math.pow(10, (double) call.integer(1));
        double scaled = Numbers.toFloat(call.value(0)) * scale;
        double threshold = call.count() > 2 ? Numbers.toFloat(call.value(2)) : 0.5;
        return (scaled % 1 >= threshold ? Math.ceil(scaled) : Math.floor(scaled)) / scale;
    }

    private static List<Long> steps(Call call, long start, long stop, long step) {
        List<Long> numbers = new ArrayList<>();
        if (step == 0 || (stop < start) != (step < 0) || start == stop) {
            return numbers;
        }
        // Unsigned, because the distance between two longs need not fit one.
        long distance = step < 0 ? start - stop : stop - start;
        long further = Long.divideUnsigned(distance - 1, step < 0 ? -step : step);
        long count = further < 0 || further >= Budget.MAX_ITEMS ? Long.MAX_VALUE : further + 1;
        Budget.checkItems(count);
        call.budget().spend(count);
        for (long i = 0; i < count; i++) {
            numbers.add(start + i * step);
        }
        return numbers;
    }

    /** {@code seq [FIRST [STEP]] LAST}: one string, as the shell command prints it. */
    private static String sequence(Call call) {
        if (call.count() == 0) {
            return "";
        }
        long first = call.count() > 1 ? call.integer(0) : 1;
        long last = call.integer(call.count() - 1);
        int direction = last < first ? -1 : 1;
        return steps(call, first, last + direction, call.count() > 2 ? call.integer(1) : direction).stream()
                .map(String::valueOf)
                .collect(Collectors.joining(" "));
    }
}
