package io.aligateway.cli;

import static io.aligateway.fixture.Screens.call;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ErrorsCommandTest extends ConfiguredGateway {

    @Test
    void framesRejectedUnderAWrongLayoutArriveOnceItIsCorrectedAndTheyAreReplayed() throws IOException {
        String sinks = "sinks:\n  - {name: hook, to: WEBHOOK}\n";
        layout = "oregon";
        webhook.start();
        start(sinks);
        send(call(1), call(2), call(1).replace("     26", "      9"));
        journal().expect("SELECT COUNT(*) FROM error", "3");
        assertThat(ali("errors list").out())
                .containsPattern("\n3 +\\S+ +feed cpe +layout-mismatch +byte 650: line 1 does not fit oregon");
        assertThat(ali("errors show 1").out()).contains("""
                   1 | (520) 555-0460 WPH2 11/03 21:42
                     |             ^
                """, "| 1234567890");
        assertThat(ali("errors replay --all"))
                .extracting(Run::status, Run::out)
                .containsExactly(1, "Replayed 0 of 3.\n");

        layout = "centurylink-30w";
        configure(sinks);

        assertThat(ali("errors replay 1").out()).isEqualTo("Replayed 1 of 1.\n");
        assertThat(ali("errors replay --code layout-mismatch").out()).isEqualTo("Replayed 2 of 2.\n");
        webhook.expect("callbackNumber", "5205550001", "5205550002", "5205550001");
        webhook.expect("sequence", "1", "1", "2");
        database()
                .expect(
                        "SELECT id FROM ali_message ORDER BY journal_seq",
                        journal().rows("SELECT id FROM frame ORDER BY seq").toArray(String[]::new));
        assertThat(ali("errors replay 1").err()).contains("replayed or dismissed already");
        assertThat(ali("errors").out()).isEqualTo("There are no such errors.\n");
    }

    @Test
    void aDamagedFrameIsShownWithItsControlBytesNeverReplayedAndCanBeDismissed() throws IOException {
        start("");
        try (Loopback host = new Loopback(port)) {
            host.send(Screens.ERASE + "?").finish();
        }
        journal().expect("SELECT code FROM error", "bad-check-byte");

        assertThat(ali("errors show 1").text()).endsWith("   1 | ␂E04␃?\n     |      ^\n");
        assertThat(ali("errors replay 1").err()).contains("damaged on the link");
        assertThat(ali("errors dismiss").status()).isEqualTo(2);
        assertThat(ali("errors dismiss --source cpe").out()).isEqualTo("Dismissed 1 of 1.\n");
        assertThat(ali("errors list --resolved --json").out())
                .contains("\"resolution\":\"dismissed\"", "\"raw\":\"AkUwNAM/\"");
    }

    @Test
    void aCarriersRecordIsShownWithItsFieldMarkedAndReplayedOnceItsCauseIsGone() throws IOException {
        start("");
        drop("1.dat", NenaFiles.file(NenaFiles.record("C", 1).at(12, "999").text()));
        journal().expect("SELECT code FROM error", "change-of-absent-number");
        assertThat(ali("errors show 1").out()).containsPattern("1 \\| C4805550001999.*\n +\\|  \\^{10}\n");
        drop("late.dat", NenaFiles.file(NenaFiles.insert(1)).replaceFirst("000042", "000041"));
        database().expect("SELECT house_number FROM ali_record", "215");

        assertThat(ali("errors replay 1").status()).isZero();

        database().expect("SELECT house_number FROM ali_record", "999");
    }
}
