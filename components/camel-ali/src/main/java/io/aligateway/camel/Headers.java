package io.aligateway.camel;

import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Erase;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.NotFound;
import io.aligateway.model.Rejection;
import java.util.List;
import java.util.Map;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/** Copies the few fields that routes decide by into headers. */
final class Headers {

    private static final Map<String, Field> OF_FIELDS = Map.of(
            AliConstants.LAYOUT,
            Field.LAYOUT,
            AliConstants.POSITION,
            Field.POSITION,
            AliConstants.FUNCTION,
            Field.FUNCTION,
            AliConstants.NUMBER,
            Field.NUMBER,
            AliConstants.CALLBACK_NUMBER,
            Field.CALLBACK_NUMBER,
            AliConstants.CLASS_OF_SERVICE,
            Field.CLASS_OF_SERVICE,
            AliConstants.SERVICE,
            Field.SERVICE,
            AliConstants.ESN,
            Field.ESN);

    private Headers() {}

    /** Also removes those of an earlier message, which would otherwise pass for this one's. */
    static void describe(AliMessage body, Message message) {
        OF_FIELDS.forEach(
                (name, field) -> set(message, name, body instanceof AliRecord record ? record.get(field) : null));
        if (body instanceof Erase erase) {
            set(message, AliConstants.POSITION, erase.position());
        } else if (body instanceof NotFound miss) {
            set(message, AliConstants.POSITION, miss.position());
            set(message, AliConstants.NUMBER, miss.number());
        }
        set(message, AliConstants.KIND, body.kind().key());
        set(message, AliConstants.ERROR_CODE, body instanceof Rejection rejection ? rejection.code() : null);
        setFindings(message, body.findings());
    }

    static void setFindings(Message message, List<Finding> findings) {
        set(message, AliConstants.FINDINGS, findings.isEmpty() ? null : List.copyOf(findings));
    }

    private static void set(Message message, String name, @Nullable Object value) {
        if (value == null) {
            message.removeHeader(name);
        } else {
            message.setHeader(name, value);
        }
    }
}
