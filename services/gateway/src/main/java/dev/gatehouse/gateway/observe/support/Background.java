package dev.gatehouse.gateway.observe.support;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Threads for work that an event loop must not do. */
public final class Background {
    private Background() {}

    /** One thread, which exists only while it has work. Tasks beyond {@code waiting} are rejected. */
    public static ExecutorService worker(String name, int waiting) {
        return new ThreadPoolExecutor(
                0, 1, 1, TimeUnit.MINUTES, new ArrayBlockingQueue<>(waiting), task -> daemon(name, task));
    }

    public static Thread daemon(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }
}
