package io.aligateway.cli;

import ch.qos.logback.classic.pattern.ClassicConverter;
import ch.qos.logback.classic.spi.ILoggingEvent;
import io.aligateway.secret.Secrets;

/** A log event's message as one line without secrets, so that no file's name can forge a line. */
public final class MaskedMessage extends ClassicConverter {

    @Override
    public String convert(ILoggingEvent event) {
        return Secrets.masked(String.valueOf(event.getFormattedMessage())).replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
    }
}
