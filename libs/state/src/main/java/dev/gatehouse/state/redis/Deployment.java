package dev.gatehouse.state.redis;

/** How the processes behind the configured addresses work together. */
public sealed interface Deployment {
    /** One server. */
    record Standalone() implements Deployment {}

    /** The addresses are some of a Cluster's nodes. */
    record Cluster() implements Deployment {}

    /**
     * The addresses are Sentinels.
     *
     * @param login for the Sentinels themselves
     * @param useDisconnectedReplicas whether a replica that has lost its master will do when there is no other
     */
    record Sentinel(String masterName, Login login, Target target, boolean useDisconnectedReplicas)
            implements Deployment {
        public Sentinel(String masterName, Login login) {
            this(masterName, login, Target.MASTER, false);
        }
    }

    /** Which server gets the commands. Anything but the master is for reading only. */
    enum Target {
        MASTER,
        REPLICA,
        RANDOM,
        NEAREST
    }
}
