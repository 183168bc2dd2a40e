package io.aligateway.camel.tcp;

import io.netty.channel.EventLoopGroup;
import io.netty.util.concurrent.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.camel.component.netty.NettyWorkerPoolBuilder;
import org.jspecify.annotations.Nullable;

/** One link's share in the threads that move the bytes of all TCP links. They end with the last link. */
final class EventLoops {

    private static @Nullable EventLoopGroup shared;
    private static int users;

    private final EventLoopGroup group;

    EventLoops() {
        group = acquire();
    }

    private static synchronized EventLoopGroup acquire() {
        if (shared == null) {
            shared = new NettyWorkerPoolBuilder()
                    .withWorkerCount(Math.max(Runtime.getRuntime().availableProcessors() / 2, 1))
                    .withName("AliTcp")
                    .build();
        }
        users++;
        return shared;
    }

    EventLoopGroup group() {
        return group;
    }

    /** Call it once, when the link's channels are closed. */
    void release() {
        // A closed channel keeps its port until its loop's next round, and a reload binds that port at once.
        List<Future<?>> rounds = new ArrayList<>();
        group.forEach(loop -> rounds.add(loop.schedule(() -> {}, 1, TimeUnit.MILLISECONDS)));
        rounds.forEach(round -> round.awaitUninterruptibly(2, TimeUnit.SECONDS));
        synchronized (EventLoops.class) {
            if (--users > 0) {
                return;
            }
            shared = null;
        }
        group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly(2, TimeUnit.SECONDS);
    }
}
