package io.aligateway.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.UnixOperatingSystemMXBean;
import com.sun.tools.attach.VirtualMachine;
import io.aligateway.fixture.Loopback;
import io.aligateway.sql.Engine;
import io.aligateway.sql.JdbcAddress;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.lang.management.ThreadMXBean;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import javax.management.MBeanServerConnection;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;

/** A million spills on 100 links, to the database and a CAD. After each tenth the links hang up, and the process is weighed. */
final class Soak {

    private static final int LINKS = 100;
    private static final int PARTS = 10;
    private static final int EACH = 1000;

    private record Weight(double megabytes, double threads, double files) {}

    private Soak() {}

    static void run(Path folder) throws Exception {
        List<Integer> ports = Site.freePorts(LINKS + 1);
        List<List<byte[]>> spills = Spills.of(LINKS, PARTS * EACH);
        try (Databases databases = new Databases(Engine.SQLITE, folder);
                ServerSocket cadServer = Loopback.listen(ports.get(LINKS))) {
            JdbcAddress database = databases.create();
            try (Site site = new Site(
                            folder, database, Site.feeds(ports.subList(0, LINKS)) + Site.cad(ports.get(LINKS)));
                    Line cad = new Line(cadServer.accept())) {
                List<Weight> weights = new ArrayList<>();
                long nanos = 0;
                for (int part = 0; part < PARTS; part++) {
                    int from = part * EACH;
                    long start = System.nanoTime();
                    Line.together(List.of(
                            () -> Math.toIntExact(Line.flood(
                                            ports.subList(0, LINKS),
                                            spills.stream()
                                                    .map(link -> link.subList(from, from + EACH))
                                                    .toList())
                                    / 1_000_000),
                            () -> take(cad, LINKS * EACH)));
                    site.awaitCalls(database, (long) LINKS * (from + EACH));
                    nanos += System.nanoTime() - start;
                    weights.add(weigh(site.process()));
                }
                long count = (long) LINKS * PARTS * EACH;
                compare("Heap after a collection", "MB", weights, Weight::megabytes);
                compare("Threads", "", weights, Weight::threads);
                compare("Open files", "", weights, Weight::files);
                Figures.alone("Spills all the way to SQLite and a CAD", "a second", Figures.perSecond(count, nanos));
                Figures.alone(
                        "A spill in the journal, with one sink", "bytes", (double) Files.size(site.journal()) / count);
            }
        }
    }

    private static int take(Line cad, int count) throws IOException {
        for (int i = 0; i < count; i++) {
            assertThat(cad.receive().length).isPositive();
        }
        return count;
    }

    private static void compare(String what, String unit, List<Weight> weights, ToDoubleFunction<Weight> measure) {
        Figures.atMost(
                1.1,
                what + ", highest in a million spills, against the first 100,000",
                unit,
                weights.stream().mapToDouble(measure).max().orElseThrow(),
                measure.applyAsDouble(weights.get(0)));
    }

    @SuppressWarnings("BanJNDI") // the address is that of our own child process
    private static Weight weigh(ProcessHandle process) throws Exception {
        VirtualMachine machine = VirtualMachine.attach(Long.toString(process.pid()));
        try (JMXConnector connector =
                JMXConnectorFactory.connect(new JMXServiceURL(machine.startLocalManagementAgent()))) {
            MBeanServerConnection beans = connector.getMBeanServerConnection();
            MemoryMXBean memory = ManagementFactory.getPlatformMXBean(beans, MemoryMXBean.class);
            memory.gc();
            return new Weight(
                    memory.getHeapMemoryUsage().getUsed() / 1e6,
                    ManagementFactory.getPlatformMXBean(beans, ThreadMXBean.class)
                            .getThreadCount(),
                    ManagementFactory.getPlatformMXBean(beans, UnixOperatingSystemMXBean.class)
                            .getOpenFileDescriptorCount());
        } finally {
            machine.detach();
        }
    }
}
