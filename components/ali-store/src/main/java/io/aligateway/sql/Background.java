package io.aligateway.sql;

import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Threads for a store's own chores. They keep no process alive, and drop a chore that comes after their end. */
final class Background {

    private Background() {}

    static ScheduledThreadPoolExecutor thread(String name) {
        return new ScheduledThreadPoolExecutor(
                1,
                task -> {
                    Thread thread = new Thread(task, name);
                    thread.setDaemon(true);
                    return thread;
                },
                new ThreadPoolExecutor.DiscardPolicy());
    }

    /** As {@link #thread}, for one that ends by itself when it has had no chore for a minute. */
    static ScheduledThreadPoolExecutor onDemand(String name) {
        ScheduledThreadPoolExecutor thread = thread(name);
        thread.setKeepAliveTime(1, TimeUnit.MINUTES);
        thread.allowCoreThreadTimeOut(true);
        return thread;
    }
}
