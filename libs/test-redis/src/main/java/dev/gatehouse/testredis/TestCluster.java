package dev.gatehouse.testredis;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A Cluster of two masters. The first holds slots 0 to 8191, and each serves its own while the other is down. */
public record TestCluster(TestRedis first, TestRedis second) implements AutoCloseable {
    private static final int HALF = 8192;

    public static TestCluster start() {
        TestCluster cluster = new TestCluster(node(0), node(HALF));
        cluster.first.call("CLUSTER", "MEET", "127.0.0.1", String.valueOf(cluster.second.port()));
        TestRedis.waitUntil("the Cluster is whole", () -> isReady(cluster.first) && isReady(cluster.second));
        return cluster;
    }

    private static TestRedis node(int firstSlot) {
        TestRedis node = TestRedis.start("cluster-enabled yes", "cluster-require-full-coverage no");
        node.call("CLUSTER", "SET-CONFIG-EPOCH", String.valueOf(firstSlot + 1));
        Stream<String> slots = IntStream.range(firstSlot, firstSlot + HALF).mapToObj(String::valueOf);
        node.call(Stream.concat(Stream.of("CLUSTER", "ADDSLOTS"), slots).toArray(String[]::new));
        return node;
    }

    private static boolean isReady(TestRedis node) {
        String info = node.call("CLUSTER", "INFO");
        return info.contains("cluster_state:ok") && info.contains("cluster_slots_ok:" + 2 * HALF);
    }

    @Override
    public void close() {
        first.close();
        second.close();
    }
}
