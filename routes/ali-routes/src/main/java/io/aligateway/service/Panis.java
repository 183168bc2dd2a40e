package io.aligateway.service;

import io.aligateway.carrier.Carrier;
import io.aligateway.database.DynamicStore;
import java.util.Optional;

/** Which pANIs are a carrier's. */
public final class Panis {

    private Panis() {}

    /** Whether the pANI's shell record, if it has one, has one of the carrier's company ids or, if it lists none, came in its files. */
    public static boolean isOf(Carrier carrier, Optional<DynamicStore.Shell> record) {
        return record.filter(shell -> carrier.companyIds().isEmpty()
                        ? shell.carrier().equals(carrier.name())
                        : carrier.companyIds().contains(shell.companyId()))
                .isPresent();
    }

    public static String refusal(Carrier sender) {
        return "the token is for the carrier " + sender.name() + ", which has no shell record of this pANI";
    }
}
