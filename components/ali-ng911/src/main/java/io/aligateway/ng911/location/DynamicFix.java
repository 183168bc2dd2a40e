package io.aligateway.ng911.location;

import io.aligateway.dynamic.Caller;
import io.aligateway.meaning.LocationMethod;
import io.aligateway.meaning.Meaning;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Finding;
import io.aligateway.model.Geo;
import io.aligateway.ng911.data.ServiceTable;
import io.aligateway.ng911.xml.Xml;
import io.aligateway.pidf.PidfLo;
import io.aligateway.text.Failures;
import io.aligateway.tree.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A PIDF-LO document as dynamic data.
 *
 * @param json as a carrier would have posted it
 * @param findings about what was left out. None quotes a value
 */
public record DynamicFix(String pani, String json, List<Finding> findings) {

    /** Why a document is no dynamic data. It quotes no value. */
    public static final class Refusal extends IllegalArgumentException {

        private final transient @Nullable Caller caller;

        Refusal(String cause, @Nullable Caller caller) {
            super(cause);
            this.caller = caller;
        }

        /** Whose call it was about, as far as that is known. */
        public Optional<Caller> caller() {
            return Optional.ofNullable(caller);
        }
    }

    /**
     * Reads a document.
     *
     * @param givenPani null to take the number that the document is about
     * @throws Refusal if it has no pANI or no position
     */
    public static DynamicFix of(byte[] document, @Nullable String givenPani) {
        Caller caller = givenPani == null ? null : new Caller(givenPani, null);
        try {
            Presence presence = new Presence(Xml.parse(document, 1));
            String pani = Optional.ofNullable(givenPani)
                    .or(presence::numberAsked)
                    .or(presence::number)
                    .orElseThrow(() -> new IllegalArgumentException(
                            "the document names no number; give its pANI as the parameter pani"));
            caller = new Caller(pani, null);
            AliRecord record = new PidfLoDecoder(ServiceTable.BUILT_IN).record(presence);
            caller = new Caller(pani, pani.equals(record.callbackNumber()) ? null : record.callbackNumber());
            return of(presence, record, caller);
        } catch (IllegalArgumentException e) {
            throw new Refusal(Failures.describe(e), caller);
        }
    }

    private static DynamicFix of(Presence presence, AliRecord record, Caller caller) {
        Geo geo = record.geo();
        List<Finding> findings = new ArrayList<>(record.findings().stream()
                .filter(finding -> finding.code().equals("unreadable-value")
                        && finding.field().startsWith("geo."))
                .toList());
        if (geo.latitude() == null) {
            throw new IllegalArgumentException(
                    "dynamic data needs a position, and the document has none that can be used"
                            + findings.stream()
                                    .findFirst()
                                    .map(finding -> ": " + finding.message().replace(", so it is left out", ""))
                                    .orElse(""));
        }
        record.findings().stream()
                .filter(finding -> finding.code().equals("location-not-used"))
                .forEach(findings::add);
        boolean callers = Meaning.CALLER.equals(geo.source());
        if (!callers && !Meaning.CELL_SITE.equals(geo.source())) {
            findings.add(Finding.warning(
                    "unknown-method",
                    "method",
                    "no method says that the position was measured, so it is shown as a tower's"));
        }
        if (presence.address()
                .filter(place -> place.basis() != LocationMethod.Basis.TOWER)
                .isPresent()) {
            findings.add(Finding.warning(
                    "value-has-no-place",
                    "address",
                    "dynamic data has no address, so the screen shows the shell record's"));
        }
        Map<String, Object> tree = Trees.of(
                "pani",
                caller.pani(),
                "callbackNumber",
                caller.callbackNumber(),
                "classOfService",
                callers ? "WPH2" : "WPH1",
                callers ? "caller" : "tower",
                coordinates(geo),
                "uncertaintyMeters",
                geo.uncertaintyMeters(),
                "confidencePercent",
                geo.confidencePercent(),
                "method",
                callers ? geo.method() : null);
        PidfLo.time(record.extra().get(PidfLo.TIMESTAMP)).ifPresent(time -> tree.put("timestamp", time.toString()));
        return new DynamicFix(caller.pani(), Trees.write(tree), findings);
    }

    private static Map<String, Object> coordinates(Geo geo) {
        return Trees.of("latitude", geo.latitude(), "longitude", geo.longitude());
    }

    /** Leaves the caller's data out. */
    @Override
    public String toString() {
        return "DynamicFix";
    }
}
