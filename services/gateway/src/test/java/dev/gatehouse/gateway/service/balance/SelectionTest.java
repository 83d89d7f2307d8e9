package dev.gatehouse.gateway.service.balance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.service.health.Health;
import dev.gatehouse.gateway.service.health.HealthChanges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectionTest {
    private final HealthChanges changes = new HealthChanges();
    private final Random random = new Random(7);

    private static List<Member<Integer>> members(List<Integer> weights) {
        return IntStream.range(0, weights.size())
                .mapToObj(i -> new Member<>("http://10.0.0." + i + ":8080", weights.get(i), Health.ASSUMED, i))
                .toList();
    }

    private Balancer<Integer> balancer(List<Member<Integer>> members, Strategy strategy) {
        return new Balancer<>(members, strategy, changes);
    }

    private Strategy leastTime() {
        return new LeastTime(new Turns(), () -> random);
    }

    private static List<Integer> counts(Balancer<Integer> balancer, int size, int picks) {
        int[] counts = new int[size];
        for (int i = 0; i < picks; i++) {
            counts[balancer.next("192.0.2.1")]++;
        }
        return Arrays.stream(counts).boxed().toList();
    }

    private static int sum(List<Integer> numbers) {
        return numbers.stream().mapToInt(Integer::intValue).sum();
    }

    @Property(seed = "1", tries = 300)
    void everyRoundGivesEachMemberExactlyItsWeight(
            @ForAll @Size(min = 1, max = 8) List<@IntRange(min = 1, max = 200) Integer> weights,
            @ForAll @IntRange(max = 500) int earlier) {
        Balancer<Integer> balancer = balancer(members(weights), new RoundRobin(new Turns()));
        counts(balancer, weights.size(), earlier);

        assertThat(counts(balancer, weights.size(), sum(weights))).isEqualTo(weights);
    }

    @Property(seed = "2", tries = 300)
    void aMembersTurnsAreSpreadOverTheRoundWhateverTheWeights(
            @ForAll @Size(min = 2, max = 8) List<@IntRange(min = 1) Integer> weights,
            @ForAll @LongRange(max = Long.MAX_VALUE / 2) long start) {
        Rotation rotation = new Rotation(members(weights));
        double share = weights.get(0)
                / weights.stream().mapToDouble(Integer::doubleValue).sum();
        int taken = 0;
        for (int turn = 1; turn <= 300; turn++) {
            taken += rotation.memberAt(start + turn) == 0 ? 1 : 0;
            assertThat(Math.abs(taken - turn * share)).isLessThan(5);
        }
    }

    @Test
    void threadsShareOneRotation() {
        Balancer<Integer> balancer = balancer(members(List.of(5, 2, 1)), new RoundRobin(new Turns()));

        assertThat(IntStream.range(0, 80_000)
                        .parallel()
                        .boxed()
                        .collect(Collectors.groupingBy(i -> balancer.next(""), Collectors.counting())))
                .isEqualTo(Map.of(0, 50_000L, 1, 20_000L, 2, 10_000L));
    }

    @Property(seed = "3", tries = 200)
    void noStrategyChoosesAMemberThatIsDown(
            @ForAll @IntRange(max = 3) int kind, @ForAll @Size(max = 10) List<@IntRange(max = 31) Integer> states) {
        AtomicInteger upBits = new AtomicInteger();
        List<Member<Integer>> members = IntStream.range(0, 5)
                .mapToObj(i -> new Member<>("m" + i, i + 1, () -> (upBits.get() >> i & 1) == 1, i))
                .toList();
        Strategy strategy = List.of(
                        new RoundRobin(new Turns()), new TwoChoices(() -> random), new Rendezvous(), leastTime())
                .get(kind);
        Balancer<Integer> balancer = balancer(members, strategy);
        for (int state : states) {
            upBits.set(state);
            changes.announce();
            assertThat(balancer.isUp()).isEqualTo(state != 0);
            for (int i = 0; i < 20; i++) {
                Integer chosen = balancer.next("192.0.2." + i);
                assertThat(chosen == null ? state == 0 : (state >> chosen & 1) == 1)
                        .isTrue();
            }
        }
    }

    @Property(seed = "4", tries = 100)
    void twoChoicesSparesOnlyTheBusiest(
            @ForAll @IntRange(min = 2, max = 8) int size, @ForAll @IntRange(max = 7) int which) {
        List<Member<Integer>> members = members(Collections.nCopies(size, 1));
        members.get(which % size).load().begin();

        List<Integer> counts = counts(balancer(members, new TwoChoices(() -> random)), size, 500);

        assertThat(counts.get(which % size)).isZero();
        assertThat(counts).containsOnlyOnce(0);
    }

    @Property(seed = "5", tries = 300)
    void rendezvousMovesOnlyTheClientsOfAMemberThatLeaves(
            @ForAll @Size(min = 3, max = 8) List<@IntRange(min = 1, max = 9) Integer> weights, @ForAll int address) {
        String client = "10." + (address >> 16 & 255) + "." + (address >> 8 & 255) + "." + (address & 255);
        List<Member<Integer>> members = new ArrayList<>(members(weights));
        int before = balancer(members, new Rendezvous()).next(client);
        members.remove((before + 1) % members.size());
        Collections.shuffle(members, random);

        assertThat(balancer(members, new Rendezvous()).next(client)).isEqualTo(before);
    }

    /** The letters are where Traefik 3.7.15 sent the clients 127.0.0.1 to 127.0.0.40. */
    @ParameterizedTest
    @CsvSource({
        "http://127.0.0.1:44207, http://127.0.0.1:43637, 1, http://127.0.0.1:43061, CCABBBAACBBABCCABABABCABBCCBCCCCBABBCBAB",
        "a, b, 2, e@file, BBBBBBBBBCBBBCBBBBBBBBBBBBBBBBBBBBBBBCBC"
    })
    void rendezvousAgreesWithTraefik(String a, String b, int weightOfB, String c, String expected) {
        Balancer<String> balancer = new Balancer<>(
                List.of(
                        new Member<>(a, 1, Health.ASSUMED, "A"),
                        new Member<>(b, weightOfB, Health.ASSUMED, "B"),
                        new Member<>(c, 1, Health.ASSUMED, "C")),
                new Rendezvous(),
                changes);

        assertThat(IntStream.rangeClosed(1, 40)
                        .mapToObj(i -> balancer.next("127.0.0." + i))
                        .collect(Collectors.joining()))
                .isEqualTo(expected);
    }

    @Property(seed = "6", tries = 100)
    void leastTimeRotatesByWeightAmongEquals(
            @ForAll @Size(min = 2, max = 6) List<@IntRange(min = 1, max = 60) Integer> weights) {
        assertThat(counts(balancer(members(weights), leastTime()), weights.size(), sum(weights)))
                .isEqualTo(weights);
    }

    @Property(seed = "7", tries = 200)
    void leastTimeWeighsTimeAgainstLoadAndWeight(
            @ForAll @IntRange(min = 1, max = 300) int millis,
            @ForAll @IntRange(max = 5) int inFlight,
            @ForAll @IntRange(min = 1, max = 5) int weight) {
        List<Member<Integer>> members = members(List.of(1, weight));
        members.get(0).load().answeredIn(100);
        members.get(0).load().answeredIn(103);
        members.get(1).load().answeredIn(millis);
        IntStream.range(0, inFlight).forEach(i -> members.get(1).load().begin());
        double expected = millis * (1.0 + inFlight) / weight;

        if (expected != 101.5) {
            assertThat(balancer(members, leastTime()).next("")).isEqualTo(expected < 101.5 ? 1 : 0);
        }
    }

    @Test
    void leastTimeAveragesTheLastHundredTimes() {
        Load load = new Load();
        IntStream.rangeClosed(1, 250).forEach(load::answeredIn);

        assertThat(load.averageMillis()).isEqualTo(200.5);
    }

    @Test
    void leastTimeDoesNotFloodANewMemberBeforeItHasAnswered() {
        List<Member<Integer>> members = members(List.of(1, 1));
        members.get(0).load().answeredIn(20);
        Balancer<Integer> balancer = balancer(members, leastTime());

        assertThat(balancer.next("")).isEqualTo(1);
        members.get(1).load().begin();
        assertThat(balancer.next("")).isEqualTo(0);
    }

    @Test
    void leastTimeNoticesThatASlowMemberHasRecovered() {
        List<Member<Integer>> members = members(List.of(1, 1));
        IntStream.range(0, 100).forEach(i -> members.get(1).load().answeredIn(5000));
        Balancer<Integer> balancer = balancer(members, leastTime());
        for (int i = 0; i < 4 * LeastTime.TRIAL_EVERY; i++) {
            int chosen = balancer.next("");
            members.get(chosen).load().answeredIn(chosen == 0 ? 20 : 10);
        }

        assertThat(counts(balancer, 2, 50)).containsExactly(0, 50);
    }
}
