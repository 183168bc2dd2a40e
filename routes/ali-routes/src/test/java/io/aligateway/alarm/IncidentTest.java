package io.aligateway.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import io.aligateway.state.State;
import io.aligateway.state.Status;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class IncidentTest {
    private static final Duration MINUTE = Duration.ofMinutes(1);

    /** Plays one state a second, as {@code d30 u10}, and says at which seconds something is told. */
    private static List<String> told(String script) {
        List<String> told = new ArrayList<>();
        Incident incident = null;
        long second = 0;
        for (String stretch : script.split(" ")) {
            Status status = new Status(stretch.startsWith("u") ? State.UP : State.DOWN, "cause", Instant.EPOCH);
            for (int left = Integer.parseInt(stretch.substring(1)); left > 0; left--, second++) {
                long now = TimeUnit.SECONDS.toNanos(second);
                incident = incident == null && !status.isUp()
                        ? new Incident(new PartId(Role.FEED, "cpe"), Instant.EPOCH, false, now)
                        : incident;
                if (incident != null) {
                    incident.observe(status, "Calls are not arriving", now);
                    if (incident.isDue(MINUTE)) {
                        told.add(second
                                + (incident.raise().message().contains("comes and goes") ? " flapping" : " alarm"));
                    } else if (incident.isOver(MINUTE)) {
                        told.addAll(incident.isOpen() ? List.of(second + " clear") : List.of());
                        incident = null;
                    }
                }
            }
        }
        return told;
    }

    @Test
    void shortTroublesThatAreFarApartAreNotTold() {
        assertThat(told("d50 u70 d50 u70 d50 u70")).isEmpty();
    }

    @Test
    void aTroubleThatLastsIsToldOnceAndSoIsItsEnd() {
        assertThat(told("d3600 u100 d100")).containsExactly("60 alarm", "3660 clear", "3760 alarm");
    }

    @Test
    void aLinkThatFlapsForAnHourSendsOneAlarmAlthoughNoOutageIsLongEnough() {
        assertThat(told("d11 u19 ".repeat(120) + "u60")).containsExactly("160 flapping", "3641 clear");
    }
}
