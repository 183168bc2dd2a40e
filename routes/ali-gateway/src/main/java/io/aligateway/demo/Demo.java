package io.aligateway.demo;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Kind;
import io.aligateway.screen.Layout;
import io.aligateway.screen.Layouts;
import io.aligateway.simulation.AliHost;
import io.aligateway.simulation.InventedCalls;
import io.aligateway.simulation.InventedFile;
import io.aligateway.simulation.Peer;
import io.aligateway.text.Failures;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;
import org.springframework.util.FileSystemUtils;

/** A folder with a gateway's configuration, and the ALI hosts and the carrier that keep that gateway busy. */
public final class Demo implements AutoCloseable {

    private static final Set<Integer> HANDED_OUT = ConcurrentHashMap.newKeySet();

    private static final int STEPS_PER_FILE = 10;
    private static final int STEPS_PER_BAD_FRAME = 40;
    private static final int RECORDS_PER_FILE = 250;

    private record Player(Layout layout, InventedCalls calls, AliHost host) {}

    private final Path folder;
    private final List<Player> players = new ArrayList<>();
    private final CarrierStory story;
    private final BridgeStory bridge = new BridgeStory();
    private int steps;

    private Demo(Path folder) throws IOException {
        this.folder = folder;
        this.story = new CarrierStory(folder);
    }

    /** Writes the configuration into a new temporary folder. */
    public static Demo create(int consolePort) throws IOException {
        Demo demo = new Demo(Files.createTempDirectory("ali-demo-"));
        Files.writeString(
                demo.configuration(),
                """
                console:
                  port: %d
                feeds:
                  - name: arizona
                    from: ali-tcp://127.0.0.1:%d?checkByte=true&ack=true
                    layout: centurylink-30w
                  - name: california
                    from: ali-tcp://127.0.0.1:%d?checkByte=true&ack=true
                    layout: california-04
                  - name: ng911
                    from: api
                sinks:
                  - name: log
                    to: file:out?fileName=calls.jsonl&fileExist=Append
                  - name: wireless-map
                    to: file:out?fileName=wireless.geojsonl&fileExist=Append
                    format: geojson
                    when: "$[?(@.service == 'wireless')]"
                  - %s
                carriers:
                  - name: sample
                    companyIds: [SMPL]
                    inbox: sample/in
                    outbox: sample/out
                """.formatted(
                                        consolePort,
                                        demo.addPlayer("centurylink-30w"),
                                        demo.addPlayer("california-04"),
                                        demo.bridge.sink())
                        + demo.story.configuration()
                        + demo.bridge.sections());
        return demo;
    }

    /** The preferred port if nobody has it, else any free one. 0 prefers none. */
    public static int freePort(int preferred) throws IOException {
        try (ServerSocket probe = new ServerSocket(preferred, 1, InetAddress.getLoopbackAddress())) {
            // Nothing listens on it yet, so the system may offer it again.
            return HANDED_OUT.add(probe.getLocalPort()) || preferred != 0 ? probe.getLocalPort() : freePort(0);
        } catch (BindException taken) {
            if (preferred == 0) {
                throw taken;
            }
            return freePort(0);
        }
    }

    private int addPlayer(String layout) throws IOException {
        int port = freePort(0);
        players.add(new Player(
                Layouts.named(layout),
                new InventedCalls(
                        layout, Long.MAX_VALUE, players.size(), () -> LocalDateTime.now(ZoneId.systemDefault())),
                new AliHost(Peer.dialling(port), Duration.ZERO)));
        return port;
    }

    public Path configuration() {
        return folder.resolve("gateway.yaml");
    }

    /** Uploads, ports a number, posts a fix, bids, asks by HELD and posts a PIDF-LO, and says what comes back. */
    public void tellStory(URI console, String user, String password, Consumer<String> say)
            throws IOException, InterruptedException {
        DemoClient client = new DemoClient(
                console, "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)));
        story.tell(client, say);
        bridge.tell(client, say);
    }

    /** Sends a frame on each feed. Now and then one has lost a byte, or a file arrives, whose first record is a repeat. */
    public void step() throws IOException, InterruptedException {
        for (Player player : players) {
            send(player, player.layout().encode(player.calls().next()));
        }
        if (steps % STEPS_PER_FILE == 0) {
            dropFile(steps / STEPS_PER_FILE);
        }
        if (steps % STEPS_PER_BAD_FRAME == STEPS_PER_FILE / 2) {
            Player player = players.get(0);
            String screen = new String(
                    player.layout()
                            .encode(AliRecord.builder(Kind.ALI)
                                    .set(Field.PREFIX_DIRECTIONAL, "N")
                                    .set(Field.STREET, "Canal St")
                                    .build()),
                    ISO_8859_1);
            send(player, screen.replace("N  Canal", "N Canal").getBytes(ISO_8859_1));
        }
        steps++;
    }

    private static void send(Player player, byte[] frame) throws InterruptedException {
        try {
            player.host().send(frame);
        } catch (IOException e) {
            // Stopping a route in Hawtio is a fair thing to try in a demo.
            LoggerFactory.getLogger(Demo.class).debug("The invented host cannot send: {}", Failures.describe(e));
        }
    }

    private void dropFile(int index) throws IOException {
        Path file = folder.resolve("sample/in/update-%04d.dat".formatted(index + 1));
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            new InventedFile("SMPL", LocalDate.now(ZoneId.systemDefault()), index + 1, index)
                    .write(out, index * (RECORDS_PER_FILE - 1), RECORDS_PER_FILE);
        }
    }

    @Override
    public void close() throws IOException {
        players.forEach(player -> player.host().close());
        bridge.close();
        FileSystemUtils.deleteRecursively(folder);
    }
}
