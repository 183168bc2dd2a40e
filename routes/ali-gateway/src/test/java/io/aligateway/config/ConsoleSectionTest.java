package io.aligateway.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.aligateway.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConsoleSectionTest {

    private static final String FILE = """
            console:
              basePath: /ali/
              trustedProxies: [192.0.2.5, 198.51.100.0/24, "::1"]
              oidc:
                issuer: https://login.example.org/county
                clientId: ali
                clientSecret: ${SECRET}
                scopes: [groups]
                roles: {admin: [ali-admins], viewer: dispatch}
            """;

    @TempDir
    Path folder;

    private ConsoleSettings read(String text) throws IOException {
        return Configuration.read(Files.writeString(folder.resolve("gateway.yaml"), text), Map.of("SECRET", "hush"))
                .console();
    }

    @Test
    void theSettingsAreReadAndDoNotPrintTheSecret() throws IOException {
        ConsoleSettings settings = read(FILE);

        assertThat(Schemas.complaints("configuration", FILE)).isEmpty();
        assertThat(settings.basePath()).isEqualTo("/ali");
        assertThat(settings.trustedProxies()).containsExactly("192.0.2.5/32", "198.51.100.0/24", "0:0:0:0:0:0:0:1/128");
        assertThat(settings.oidc().scopes()).containsExactlyInAnyOrder("openid", "groups");
        assertThat(settings.oidc().clientSecret()).isEqualTo("hush");
        assertThat(settings + " " + settings.oidc()).doesNotContain("hush");
        assertThat(read(FILE.replace("/ali/", "/")).basePath()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            /ali/         | ali                  | line 2: write the base path as /ali
            /ali/         | /ali/../x            | line 2: write the base path as /ali
            192.0.2.5     | proxy.example.org    | line 3: 'proxy.example.org' is no address or range
            0/24          | 0/33                 | line 3: '198.51.100.0/33' is no address or range
            https://      | http://              | line 5: the issuer must start with https://
            https://      | https://me:hush@     | line 5: write the issuer as https://HOST
            /county       | /.well-known/openid-configuration | line 5: write the issuer without /.well-known
            clientId: ali | nameClaim: upn       | line 4: 'clientId' is missing
            ${SECRET}     | ''                   | line 7: 'clientSecret' is empty
            [groups]      | profile groups       | line 8: 'profile groups' is no scope
            viewer:       | viewers:             | line 9: unknown key 'viewers'
            {admin: [ali-admins], viewer: dispatch} | {} | line 9: nobody could sign on
            """)
    void aFaultNamesItsLine(String right, String wrong, String complaint) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(FILE.replace(right, wrong)))
                .withMessageContaining(complaint)
                .withMessageNotContaining("hush");
    }
}
