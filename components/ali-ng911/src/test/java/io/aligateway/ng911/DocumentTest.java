package io.aligateway.ng911;

import static io.aligateway.fixture.Pidf.CIRCLE;
import static io.aligateway.fixture.Pidf.WIRELESS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Saved;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Rejection;
import io.aligateway.text.Text;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DocumentTest {

    private static final String BARE = WIRELESS.substring(WIRELESS.indexOf("<presence"));

    static Stream<byte[]> savedForms() {
        return Stream.of(
                ("\uFEFF" + WIRELESS.replace("\n", "\r\n") + "\u001A").getBytes(UTF_8),
                ("\n  " + WIRELESS + "<!-- the end -->\0\0").getBytes(UTF_8),
                ("<!-- </presence> -->" + BARE.replace("<status>", "<!-- </presence> --><status>")).getBytes(UTF_8),
                WIRELESS.getBytes(Text.WINDOWS_1252),
                WIRELESS.getBytes(StandardCharsets.UTF_16),
                WIRELESS.replace("UTF-8", "UTF-16").getBytes(StandardCharsets.UTF_16LE),
                Saved.gzip(WIRELESS.getBytes(UTF_8)),
                WIRELESS.replace("<gp:usage-rules/>", "")
                        .replace(" entity=\"pres:a1@example.org\"", "")
                        .replace("id=\"t\"", "id=\"1\"")
                        .getBytes(UTF_8),
                ("<locationResponse xmlns=\"urn:ietf:params:xml:ns:geopriv:held\">" + BARE + "</locationResponse>")
                        .getBytes(UTF_8));
    }

    @ParameterizedTest
    @MethodSource("savedForms")
    void aDocumentAsItIsReallySentOrSavedGivesTheCleanOnesResult(byte[] file) {
        assertThat(Read.all(file)).containsExactly(Read.one(WIRELESS));
        assertThat(((AliRecord) Read.one(WIRELESS)).customerName()).isEqualTo("Zo\u00EB Sample");
    }

    @Test
    void ofSeveralDocumentsABadOneIsRejectedAloneWithItsLine() {
        List<AliMessage> messages = Read.all((WIRELESS + WIRELESS.substring(0, 400) + "\n" + WIRELESS + "\uFEFF"
                        + BARE.replace("Sample T", "AT&Secret T") + BARE + "junk")
                .getBytes(UTF_8));

        assertThat(messages)
                .extracting(message -> message instanceof Rejection rejection
                        ? rejection.message()
                        : message.kind().key())
                .containsExactly(
                        "ali",
                        "line 11: not well-formed XML: it ends too early, and may be cut off",
                        "ali",
                        "line 21: not well-formed XML: an ampersand must be written as &amp;",
                        "ali",
                        "line 28: not well-formed XML: Content is not allowed in prolog");
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                Arguments.of(
                        WIRELESS.replace(CIRCLE, "<a>".repeat(50) + "</a>".repeat(50)),
                        "bad-xml",
                        "deeper than the limit"),
                Arguments.of(WIRELESS.replace(CIRCLE, " ".repeat(300_000)), "bad-xml", "longer than the limit"),
                Arguments.of(WIRELESS.replace("xmlns:gml", "xmlns:g"), "bad-xml", "the prefix 'gml' has no xmlns"),
                Arguments.of("<html xmlns=\"x\"/>", "not-pidf-lo", "the root is 'html'"),
                Arguments.of(
                        "<locationResponse><locationUriSet/></locationResponse>",
                        "not-pidf-lo",
                        "no reference is followed"),
                Arguments.of("<presence/>", "no-location", "neither a location nor a phone number"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void whatCannotBeReadIsRejectedWithItsCause(String document, String code, String cause) {
        Rejection rejection = (Rejection) Read.one(document);

        assertThat(rejection.code()).isEqualTo(code);
        assertThat(rejection.message()).startsWith("line ").contains(cause);
    }

    @Test
    void aDoctypeIsRefusedAndNothingIsFetched() throws IOException {
        try (ServerSocket server = Loopback.listen(Loopback.freePort())) {
            String url = "http://127.0.0.1:" + server.getLocalPort() + "/";
            String reference = "<EmergencyCallDataReference purpose=\"EmergencyCallData.Comment\" ref=\"" + url
                    + "\"/><EmergencyCallDataValue";

            assertThat(((Rejection) Read.one("<!DOCTYPE presence SYSTEM \"" + url + "\" [<!ENTITY e SYSTEM \"" + url
                                    + "\">]>" + BARE.replace("A-GPS", "&e;")))
                            .message())
                    .contains("DOCTYPE");
            assertThat(Read.codes((AliRecord) Read.one(WIRELESS.replace("<EmergencyCallDataValue", reference))))
                    .containsExactly("reference-not-followed");
            server.setSoTimeout(1);
            assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
        }
    }

    @Test
    void noDamageMakesTheReaderFail() {
        Random random = new Random(1);
        for (int i = 0; i < 3000; i++) {
            byte[] damaged = ("<!DOCTYPE a [ ]>".repeat(i % 20 == 0 ? 1 : 0) + BARE).getBytes(UTF_8);
            damaged[random.nextInt(i % 20 == 0 ? 16 : damaged.length)] =
                    (byte) (random.nextBoolean() ? random.nextInt() : "<>/\" 0-.e".charAt(random.nextInt(9)));

            assertThat(Read.all(damaged)).isNotEmpty();
        }
    }
}
