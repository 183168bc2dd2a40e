package io.aligateway.backlog;

import io.aligateway.sql.Duty;
import java.io.IOException;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/**
 * A backlog that several gateways see. One of them has the duty while there is work, and leaves it when it fails, in
 * case another can do better.
 */
public record SharedBacklog(Backlog work, Duty duty) implements Backlog {

    /** The work is read again under the duty, since its last holder may have done some of it. */
    @Override
    public @Nullable Object next() throws IOException {
        if (work.next() != null && duty.take()) {
            return work.next();
        }
        release();
        return null;
    }

    @Override
    public void describe(Exchange exchange) {
        work.describe(exchange);
    }

    @Override
    public void completed(Exchange exchange) throws Exception {
        work.completed(exchange);
    }

    @Override
    public void failed() {
        duty.leave();
        work.failed();
    }

    @Override
    public void release() throws IOException {
        duty.leave();
        work.release();
    }
}
