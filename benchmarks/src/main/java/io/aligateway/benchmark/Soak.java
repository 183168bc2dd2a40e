package io.aligateway.benchmark;

import com.sun.management.UnixOperatingSystemMXBean;
import com.sun.tools.attach.VirtualMachine;
import io.aligateway.sql.Engine;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.lang.management.ThreadMXBean;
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

    private static final int PARTS = 10;
    private static final int EACH = 1000;

    private record Weight(double megabytes, double threads, double files) {}

    private Soak() {}

    static void run(Path folder) throws Exception {
        List<List<byte[]>> spills = Spills.of(Flowing.LINKS, PARTS * EACH);
        try (Databases databases = new Databases(Engine.SQLITE, folder);
                Flowing flow = new Flowing(Version.current(), folder, databases.create())) {
            List<Weight> weights = new ArrayList<>();
            for (int part = 0; part < PARTS; part++) {
                flow.pass(spills, part * EACH, EACH);
                weights.add(weigh(flow.site().process()));
            }
            compare("Heap after a collection", "MB", weights, Weight::megabytes);
            compare("Threads", "", weights, Weight::threads);
            compare("Open files", "", weights, Weight::files);
            Figures.alone(
                    "A spill in the journal, with one sink",
                    "bytes",
                    (double) Files.size(flow.site().journal()) / (Flowing.LINKS * PARTS * EACH));
        }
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
