package io.aligateway.service;

import io.aligateway.carrier.Carrier;
import io.aligateway.database.DynamicStore;
import org.jspecify.annotations.Nullable;

/** Which pANIs are a carrier's. */
public final class Panis {

    private Panis() {}

    /**
     * Whether the pANI's shell record has one of the carrier's company ids or, if it lists none, came in its files. A null sender may speak
     * for any carrier.
     */
    public static boolean mayUse(@Nullable Carrier sender, String pani, DynamicStore store) {
        return sender == null
                || store.shell(pani)
                        .filter(shell -> sender.companyIds().isEmpty()
                                ? shell.carrier().equals(sender.name())
                                : sender.companyIds().contains(shell.companyId()))
                        .isPresent();
    }

    public static String refusal(Carrier sender) {
        return "the token is for the carrier " + sender.name() + ", which has no shell record of this pANI";
    }
}
