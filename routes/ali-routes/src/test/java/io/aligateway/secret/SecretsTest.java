package io.aligateway.secret;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretsTest {

    @ParameterizedTest
    @CsvSource({
        "sftp://us:p@ss@host/in?delay=5, sftp://us:xxxxxx@host/in?delay=5",
        "sftp://us@host:22/in?password=RAW(a&b)&delay=5, sftp://us@host:22/in?password=xxxxxx&delay=5",
        "POST https://host/x?api_key=abc&sig=def failed, POST https://host/x?api_key=xxxxxx&sig=xxxxxx failed",
        "ali-tcp://0.0.0.0:1?keyStore=a.p12&keyStorePassword=abc, ali-tcp://0.0.0.0:1?keyStore=a.p12&keyStorePassword=xxxxxx"
    })
    void secretsGoAndTheRestStays(String text, String masked) {
        assertThat(Secrets.masked(text)).isEqualTo(masked);
    }
}
