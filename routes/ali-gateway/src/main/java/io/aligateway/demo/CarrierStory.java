package io.aligateway.demo;

import io.aligateway.bid.Bid;
import io.aligateway.bid.BidClient;
import io.aligateway.drawing.Drawing;
import io.aligateway.link.Frame;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Kind;
import io.aligateway.screen.Layouts;
import io.aligateway.screen.SpillDecoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The loop of NENA 02-501, played once against the demo's gateway through its real ports, with what comes back. */
final class CarrierStory {

    static final String PANI = "4805550150";
    private static final String HOME = "4805550142";
    private static final String FIX = """
            {"pani": "4805550150", "callbackNumber": "6025550177", "classOfService": "WPH2",
             "caller": {"latitude": 33.415184, "longitude": -111.831472},
             "uncertaintyMeters": 18, "confidencePercent": 90}""";

    private final int sftpPort = Demo.freePort(0);
    private final Map<String, Integer> services = new LinkedHashMap<>();
    private final DemoCarrier mobile;
    private final DemoCarrier rival;

    CarrierStory(Path folder) throws IOException {
        mobile = new DemoCarrier(folder, "mobile", sftpPort);
        rival = new DemoCarrier(folder, "rival", sftpPort);
        for (String layout : Layouts.names()) {
            services.put(layout, Demo.freePort(0));
        }
        Files.writeString(
                Files.createDirectories(folder.resolve("msag")).resolve("esn.csv"),
                "esn,psap,police,fire,ems\n519,MESA,MESA PD,MESA FD,VALLEY EMS\n");
    }

    /** The rest of the list of carriers, and the sections that follow it. */
    String configuration() {
        return """
                  - {name: mobile, companyIds: [MOBL], authorizedKeys: mobile/key.pub, quietSeconds: 0}
                  - {name: rival, companyIds: [RIVL], authorizedKeys: rival/key.pub, quietSeconds: 0}
                sftp:
                  port: %d
                msag:
                  inbox: msag
                  quietSeconds: 0
                aliService:
                """.formatted(sftpPort)
                + services.entrySet().stream()
                        .map(service -> "  - {name: %1$s, layout: %1$s, from: \"ali-tcp://127.0.0.1:%2$d\"}\n"
                                .formatted(service.getKey(), service.getValue()))
                        .collect(Collectors.joining());
    }

    void tell(DemoClient console, Consumer<String> say) throws IOException, InterruptedException {
        String client = mobile.upload(
                "shells.dat",
                shell(PANI).build(),
                home("I", "MOBL"),
                shell("4805550151").set(Field.FUNCTION, "C").build(),
                shell("4805550152").set(Field.COMPANY_ID, "RIVL").build());
        say.accept("\n1. The carrier 'mobile' uploads shell records with " + client + ". Two come back:\n");
        mobile.report("shells.dat").forEach(line -> say.accept("   " + line));

        say.accept("\n2. " + HOME
                + " is ported. 'rival' migrates it too early, 'mobile' unlocks it, and 'rival' tries again:\n");
        port(rival, "early.dat", home("M", "RIVL"), say);
        port(mobile, "unlock.dat", home("U", "MOBL"), say);
        port(rival, "migrate.dat", home("M", "RIVL"), say);

        say.accept("\n3. A Phase 2 fix is posted for the pANI " + PANI + ":\n\n" + FIX.indent(3) + "   -> "
                + console.post("/api/dynamic", "application/json", FIX));

        say.accept("\n4. A 911 centre bids for " + PANI + " in each layout:");
        for (Map.Entry<String, Integer> service : services.entrySet()) {
            String host = "127.0.0.1:" + service.getValue();
            Frame reply = new BidClient(List.of(host), false, Duration.ofSeconds(20)).ask(new Bid(PANI, "01", "01"));
            say.accept("\n   " + service.getKey() + " (ali bid " + PANI + " --connect " + host + ")");
            show(service.getKey(), reply, say);
        }
    }

    static void show(String layout, Frame screen, Consumer<String> say) {
        SpillDecoder.of(Layouts.named(layout)).explain(screen).lines().stream()
                .map(line -> Drawing.visible(line).stripTrailing())
                .filter(line -> !line.isEmpty())
                .forEach(line -> say.accept("   | " + line));
    }

    private static void port(DemoCarrier carrier, String file, AliRecord record, Consumer<String> say)
            throws IOException, InterruptedException {
        carrier.upload(file, record);
        say.accept("   %-12s %s".formatted(file, last(carrier.report(file))));
    }

    private static String last(List<String> lines) {
        return lines.get(lines.size() - 1);
    }

    private static AliRecord.Builder shell(String number) {
        return AliRecord.builder(Kind.NENA)
                .set(Field.FUNCTION, "I")
                .set(Field.NUMBER, number)
                .set(Field.PILOT_NUMBER, number)
                .set(Field.COMPANY_ID, "MOBL")
                .set(Field.CUSTOMER_NAME, "SAMPLE MOBILE")
                .set(Field.CLASS_OF_SERVICE, "WRLS")
                .set(Field.TYPE_OF_SERVICE, "0")
                .set(Field.ESN, "519")
                .set(Field.HOUSE_NUMBER, "900")
                .set(Field.STREET, "TOWER")
                .set(Field.STREET_SUFFIX, "RD")
                .set(Field.COMMUNITY, "MESA")
                .set(Field.STATE, "AZ");
    }

    private static AliRecord home(String function, String company) {
        return shell(HOME)
                .set(Field.FUNCTION, function)
                .set(Field.COMPANY_ID, company)
                .set(Field.CUSTOMER_NAME, "SAMPLE RESIDENT")
                .set(Field.CLASS_OF_SERVICE, "RESD")
                .set(Field.STREET, "JUNIPER")
                .build();
    }
}
