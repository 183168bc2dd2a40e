package io.aligateway.console.access;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.config.ConsoleSettings.Oidc;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.io.SocketConfig;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.Timeout;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.http.MediaType;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.HttpComponentsClientHttpRequestFactory;
import org.springframework.http.converter.FormHttpMessageConverter;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.client.endpoint.RestClientAuthorizationCodeTokenResponseClient;
import org.springframework.security.oauth2.client.http.OAuth2ErrorResponseErrorHandler;
import org.springframework.security.oauth2.client.oidc.authentication.OidcAuthorizationCodeAuthenticationProvider;
import org.springframework.security.oauth2.client.oidc.authentication.OidcIdTokenDecoderFactory;
import org.springframework.security.oauth2.client.oidc.authentication.OidcIdTokenValidator;
import org.springframework.security.oauth2.client.oidc.userinfo.OidcUserService;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrations;
import org.springframework.security.oauth2.client.userinfo.DefaultOAuth2UserService;
import org.springframework.security.oauth2.core.DelegatingOAuth2TokenValidator;
import org.springframework.security.oauth2.core.http.converter.OAuth2AccessTokenResponseHttpMessageConverter;
import org.springframework.security.oauth2.jose.jws.SignatureAlgorithm;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtTimestampValidator;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;

/** One conversation with the provider. Spring's own clients are replaced only to give each a short time-out. */
final class OidcProvider implements AutoCloseable {

    static final String ID = "oidc";

    private static final Timeout PATIENCE = Timeout.ofSeconds(5);

    private final CloseableHttpClient connections = HttpClients.custom()
            .useSystemProperties()
            .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                    .useSystemProperties()
                    .setDefaultConnectionConfig(ConnectionConfig.custom()
                            .setConnectTimeout(PATIENCE)
                            .setSocketTimeout(PATIENCE)
                            .build())
                    .setDefaultSocketConfig(
                            SocketConfig.custom().setSoTimeout(PATIENCE).build())
                    .build())
            .disableAutomaticRetries()
            .disableRedirectHandling()
            .build();
    private final ClientHttpRequestFactory http = new HttpComponentsClientHttpRequestFactory(connections);

    /** Asks the provider where its endpoints are. */
    ClientRegistration discover(Oidc oidc) {
        Map<String, Object> answer = RestClient.builder()
                .requestFactory(http)
                .build()
                .get()
                .uri(URI.create(oidc.issuer().replaceFirst("/$", "") + "/.well-known/openid-configuration"))
                .accept(MediaType.APPLICATION_JSON)
                .retrieve()
                .body(new ParameterizedTypeReference<Map<String, Object>>() {});
        Map<String, Object> metadata = requireNonNullElse(answer, Map.of());
        if (!oidc.issuer().equals(metadata.get("issuer"))) {
            throw new IllegalArgumentException(
                    metadata.get("issuer") == null
                            ? "there is no OpenID Connect provider at that address"
                            : "the provider calls itself '" + metadata.get("issuer")
                                    + "', and console.oidc.issuer must be exactly that");
        }
        return ClientRegistrations.fromOidcConfiguration(metadata)
                .registrationId(ID)
                .clientId(oidc.clientId())
                .clientSecret(oidc.clientSecret())
                .scope(oidc.scopes().stream().sorted().toList())
                .redirectUri("{baseUrl}" + SignOn.CALLBACK)
                .build();
    }

    /** Trades the code for an ID token, and checks that. */
    Authentication authenticate(Oidc oidc, Authentication code) {
        RestClientAuthorizationCodeTokenResponseClient tokens = new RestClientAuthorizationCodeTokenResponseClient();
        tokens.setRestClient(RestClient.builder()
                .requestFactory(http)
                .messageConverters(
                        List.of(new FormHttpMessageConverter(), new OAuth2AccessTokenResponseHttpMessageConverter()))
                .defaultStatusHandler(new OAuth2ErrorResponseErrorHandler())
                .build());
        DefaultOAuth2UserService userInfo = new DefaultOAuth2UserService();
        userInfo.setRestOperations(new RestTemplate(http));
        OidcUserService users = new OidcUserService();
        users.setOauth2UserService(userInfo);
        users.setRetrieveUserInfo(request -> request.getClientRegistration()
                                .getProviderDetails()
                                .getUserInfoEndpoint()
                                .getUri()
                        != null
                && !SignedOnUser.isComplete(oidc, request.getIdToken()));
        users.setOidcUserMapper((request, info) -> SignedOnUser.of(oidc, request.getIdToken(), info));
        OidcAuthorizationCodeAuthenticationProvider provider =
                new OidcAuthorizationCodeAuthenticationProvider(tokens, users);
        provider.setJwtDecoderFactory(this::decoder);
        return provider.authenticate(code);
    }

    /** The keys are fetched for each sign-on, so the provider may change them at any time. */
    private JwtDecoder decoder(ClientRegistration client) {
        NimbusJwtDecoder decoder = NimbusJwtDecoder.withJwkSetUri(
                        client.getProviderDetails().getJwkSetUri())
                .jwsAlgorithms(algorithms -> algorithms.addAll(List.of(SignatureAlgorithm.values())))
                .restOperations(new RestTemplate(http))
                .build();
        decoder.setJwtValidator(
                new DelegatingOAuth2TokenValidator<>(new JwtTimestampValidator(), new OidcIdTokenValidator(client)));
        decoder.setClaimSetConverter(OidcIdTokenDecoderFactory.createDefaultClaimTypeConverter());
        return decoder;
    }

    @Override
    public void close() {
        connections.close(CloseMode.IMMEDIATE);
    }
}
