package io.aligateway.housekeeping;

import io.aligateway.part.FixedSettings;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import io.aligateway.state.Condition;
import java.util.stream.Stream;

/** The journal. It has no route, but every call depends on it. */
public final class JournalPart extends Part<FixedSettings> {
    public static final FixedSettings SETTINGS =
            new FixedSettings(new PartId(Role.GATEWAY, "journal"), JournalPart::new);

    private JournalPart(FixedSettings settings, PartContext context) {
        super(FixedSettings.class, settings, context);
    }

    @Override
    protected void open() {}

    @Override
    protected Stream<Condition> conditions() {
        return context().health().journalGone().or(context().health()::journal).stream();
    }

    @Override
    public String consequence(long backlog) {
        if (context().health().journalGone().isPresent()) {
            return "Calls are acknowledged, but what is stored now is lost when the gateway stops";
        }
        return "The journal cannot be written, so no call is being acknowledged. It recovers by itself once the cause is gone";
    }
}
