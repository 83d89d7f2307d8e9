package dev.gatehouse.testredis;

/** A master, one replica and one Sentinel that fails over within seconds. */
public record TestSentinels(TestRedis master, TestRedis replica, TestRedis sentinel) implements AutoCloseable {
    public static final String NAME = "main";
    public static final String PASSWORD = "server-secret";
    public static final String SENTINEL_PASSWORD = "sentinel-secret";

    public static TestSentinels start() {
        String required = "requirepass " + PASSWORD;
        String sent = "masterauth " + PASSWORD;
        TestRedis master = TestRedis.start(required, sent);
        TestRedis replica = TestRedis.start(required, sent, "replicaof 127.0.0.1 " + master.port());
        TestRedis.waitUntil("the replica follows", () -> replica.call("ROLE").contains("\nconnected\n"));
        TestRedis sentinel = TestRedis.startSentinel(
                "requirepass " + SENTINEL_PASSWORD,
                "sentinel monitor " + NAME + " 127.0.0.1 " + master.port() + " 1",
                "sentinel auth-pass " + NAME + " " + PASSWORD,
                "sentinel down-after-milliseconds " + NAME + " 2000",
                "sentinel failover-timeout " + NAME + " 4000");
        TestRedis.waitUntil(
                "Sentinel knows the replica",
                () -> sentinel.call("SENTINEL", "replicas", NAME).contains("master-link-status\nok"));
        return new TestSentinels(master, replica, sentinel);
    }

    @Override
    public void close() {
        sentinel.close();
        replica.close();
        master.close();
    }
}
