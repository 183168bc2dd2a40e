package io.aligateway.cli;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.proc.SecurityContext;
import io.aligateway.fixture.Loopback;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.boot.Banner;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.autoconfigure.security.servlet.SecurityFilterAutoConfiguration;
import org.springframework.boot.autoconfigure.web.servlet.DispatcherServletAutoConfiguration;
import org.springframework.boot.autoconfigure.web.servlet.ServletWebServerFactoryAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.crypto.password.NoOpPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.oauth2.core.AuthorizationGrantType;
import org.springframework.security.oauth2.core.oidc.OidcUserInfo;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtEncoder;
import org.springframework.security.oauth2.jwt.NimbusJwtEncoder;
import org.springframework.security.oauth2.server.authorization.client.InMemoryRegisteredClientRepository;
import org.springframework.security.oauth2.server.authorization.client.RegisteredClient;
import org.springframework.security.oauth2.server.authorization.client.RegisteredClientRepository;
import org.springframework.security.oauth2.server.authorization.config.annotation.web.configuration.OAuth2AuthorizationServerConfiguration;
import org.springframework.security.oauth2.server.authorization.config.annotation.web.configurers.OAuth2AuthorizationServerConfigurer;
import org.springframework.security.oauth2.server.authorization.settings.AuthorizationServerSettings;
import org.springframework.security.oauth2.server.authorization.settings.ClientSettings;
import org.springframework.security.oauth2.server.authorization.token.JwtEncodingContext;
import org.springframework.security.oauth2.server.authorization.token.OAuth2TokenCustomizer;
import org.springframework.security.web.SecurityFilterChain;

/** Spring Authorization Server on 127.0.0.1, with the client {@code ali}. Anyone can log in with {@link #PASSWORD}. */
public final class IdentityProvider implements AutoCloseable {

    public static final String SECRET = "hush-client-secret";
    public static final String PASSWORD = "open sesame";

    final int port = Loopback.freePort();

    /** For each user, the claims of the ID token. */
    public final Map<String, Map<String, Object>> claims = new ConcurrentHashMap<>();

    /** For each user, the claims that only the user info has. */
    final Map<String, Map<String, Object>> userInfo = new ConcurrentHashMap<>();

    private final RSAKey published = newKey();
    private volatile RSAKey signing = published;
    private String redirectUri;
    private ConfigurableApplicationContext spring;

    public String issuer() {
        return "http://127.0.0.1:" + port;
    }

    /** @param console its public address, with a closing slash */
    public void start(String console) {
        redirectUri = console + "login/oidc/callback";
        System.setProperty("org.springframework.boot.logging.LoggingSystem", "none");
        spring = new SpringApplicationBuilder(Server.class)
                .properties(Map.of(
                        "server.address", "127.0.0.1",
                        "server.port", port,
                        "server.shutdown", "immediate",
                        "server.servlet.session.cookie.name", "PROVIDER"))
                .initializers(context -> context.getBeanFactory().registerSingleton("provider", this))
                .bannerMode(Banner.Mode.OFF)
                .logStartupInfo(false)
                .registerShutdownHook(false)
                .run();
    }

    void signWithAKeyThatIsNotPublished() {
        signing = newKey();
    }

    private static RSAKey newKey() {
        try {
            return new RSAKeyGenerator(2048).keyID("only").generate();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        if (spring != null) {
            spring.close();
        }
    }

    @EnableWebSecurity
    @ImportAutoConfiguration({
        ServletWebServerFactoryAutoConfiguration.class,
        DispatcherServletAutoConfiguration.class,
        SecurityFilterAutoConfiguration.class
    })
    static class Server {
        @Bean
        SecurityFilterChain security(HttpSecurity http, IdentityProvider provider) throws Exception {
            return http.with(
                            OAuth2AuthorizationServerConfigurer.authorizationServer(),
                            server -> server.oidc(oidc -> oidc.userInfoEndpoint(info -> info.userInfoMapper(context -> {
                                String user = context.getAuthorization().getPrincipalName();
                                Map<String, Object> all = new HashMap<>(provider.userInfo.getOrDefault(user, Map.of()));
                                all.put("sub", user);
                                return new OidcUserInfo(all);
                            }))))
                    .authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .formLogin(Customizer.withDefaults())
                    .build();
        }

        @Bean
        UserDetailsService users() {
            return name -> User.withUsername(name).password(PASSWORD).build();
        }

        @Bean
        @SuppressWarnings("deprecation")
        PasswordEncoder plainPasswords() {
            return NoOpPasswordEncoder.getInstance();
        }

        @Bean
        RegisteredClientRepository clients(IdentityProvider provider) {
            return new InMemoryRegisteredClientRepository(RegisteredClient.withId("ali")
                    .clientId("ali")
                    .clientSecret(SECRET)
                    .authorizationGrantType(AuthorizationGrantType.AUTHORIZATION_CODE)
                    .redirectUri(provider.redirectUri)
                    .scope("openid")
                    .scope("profile")
                    .scope("email")
                    .clientSettings(
                            ClientSettings.builder().requireProofKey(true).build())
                    .build());
        }

        @Bean
        AuthorizationServerSettings settings(IdentityProvider provider) {
            return AuthorizationServerSettings.builder()
                    .issuer(provider.issuer())
                    .build();
        }

        @Bean
        JWKSource<SecurityContext> keys(IdentityProvider provider) {
            return new ImmutableJWKSet<>(new JWKSet(provider.published));
        }

        @Bean
        JwtEncoder encoder(IdentityProvider provider) {
            return token -> new NimbusJwtEncoder(new ImmutableJWKSet<>(new JWKSet(provider.signing))).encode(token);
        }

        @Bean
        JwtDecoder decoder(JWKSource<SecurityContext> keys) {
            return OAuth2AuthorizationServerConfiguration.jwtDecoder(keys);
        }

        @Bean
        OAuth2TokenCustomizer<JwtEncodingContext> idTokens(IdentityProvider provider) {
            return token -> {
                if (token.getTokenType().getValue().equals("id_token")) {
                    provider.claims
                            .getOrDefault(token.getPrincipal().getName(), Map.of())
                            .forEach(token.getClaims()::claim);
                }
            };
        }
    }
}
