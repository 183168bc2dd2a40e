package io.aligateway.console.access;

import io.aligateway.config.ConsoleSettings.Oidc;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.oauth2.client.OAuth2LoginConfigurer;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.client.OAuth2AuthorizedClient;
import org.springframework.security.oauth2.client.authentication.OAuth2LoginAuthenticationToken;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.web.DefaultOAuth2AuthorizationRequestResolver;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizationRequestCustomizers;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizationRequestRedirectFilter;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizationRequestResolver;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizedClientRepository;
import org.springframework.security.oauth2.core.OAuth2AuthenticationException;
import org.springframework.security.oauth2.core.endpoint.OAuth2AuthorizationRequest;
import org.springframework.web.client.ResourceAccessException;

/** Single sign-on with OpenID Connect. It is always wired and reads the settings as it goes, so a reload can switch it on. */
final class SignOn implements OAuth2AuthorizationRequestResolver, AuthenticationProvider {

    static final String START = "/login/oidc";
    static final String CALLBACK = START + "/callback";

    private static final String AFRESH = "afresh";

    /** A provider that hangs must leave most of the web server's 200 threads free. */
    private static final int AT_ONCE = 40;

    private record Discovered(Oidc settings, ClientRegistration client) {}

    private final Accounts accounts;
    private final Semaphore turns = new Semaphore(AT_ONCE);
    private volatile @Nullable Discovered discovered;

    SignOn(Accounts accounts) {
        this.accounts = accounts;
    }

    /** The address that begins a sign-on. With {@code afresh}, the provider asks who is there even if it remembers someone. */
    static String link(HttpServletRequest request, ReturnAddress next, boolean afresh) {
        return next.addedTo(request.getContextPath() + START + (afresh ? "?" + AFRESH : ""));
    }

    void configure(OAuth2LoginConfigurer<HttpSecurity> login) {
        SignOnOutcome outcome = new SignOnOutcome(accounts);
        login.loginPage("/login")
                .loginProcessingUrl(CALLBACK)
                .clientRegistrationRepository(id -> client())
                .authorizedClientRepository(new NoTokensKept())
                .authorizationEndpoint(start ->
                        start.authorizationRequestResolver(this).authorizationRequestRepository(new PendingSignOns()))
                .successHandler(outcome)
                .failureHandler(outcome)
                .addObjectPostProcessor(new ObjectPostProcessor<OAuth2AuthorizationRequestRedirectFilter>() {
                    @Override
                    public <O extends OAuth2AuthorizationRequestRedirectFilter> O postProcess(O start) {
                        start.setAuthenticationFailureHandler(outcome);
                        return start;
                    }
                });
    }

    @Override
    public @Nullable OAuth2AuthorizationRequest resolve(HttpServletRequest request) {
        return Requests.path(request).equals(START) ? resolve(request, OidcProvider.ID) : null;
    }

    /** The provider is asked each time, so that nobody is sent to one that is away. */
    @Override
    public @Nullable OAuth2AuthorizationRequest resolve(HttpServletRequest request, String id) {
        Oidc oidc = accounts.settings().oidc();
        if (oidc == null) {
            return null;
        }
        ClientRegistration client = ask(provider -> provider.discover(oidc));
        discovered = new Discovered(oidc, client);
        DefaultOAuth2AuthorizationRequestResolver resolver =
                new DefaultOAuth2AuthorizationRequestResolver(any -> client, START);
        resolver.setAuthorizationRequestCustomizer(OAuth2AuthorizationRequestCustomizers.withPkce()
                .andThen(builder -> builder.additionalParameters(
                        request.getParameter(AFRESH) == null ? Map.of() : Map.of("prompt", "login"))));
        return resolver.resolve(request, id);
    }

    private <T> T ask(Function<OidcProvider, T> question) {
        if (!turns.tryAcquire()) {
            throw new AuthenticationServiceException(
                    "the provider is slow",
                    new ResourceAccessException(AT_ONCE + " sign-ons are waiting for it already"));
        }
        try (OidcProvider provider = new OidcProvider()) {
            return question.apply(provider);
        } finally {
            turns.release();
        }
    }

    /** Null if a reload has changed the settings since the last sign-on began. */
    private @Nullable Discovered current() {
        Discovered last = discovered;
        return last != null && last.settings().equals(accounts.settings().oidc()) ? last : null;
    }

    private @Nullable ClientRegistration client() {
        Discovered now = current();
        return now == null ? null : now.client();
    }

    @Override
    public Authentication authenticate(Authentication code) {
        Discovered now = current();
        if (now == null) {
            throw new OAuth2AuthenticationException(SignOnOutcome.SETTINGS_CHANGED);
        }
        return ask(provider -> provider.authenticate(now.settings(), code));
    }

    @Override
    public boolean supports(Class<?> type) {
        return type == OAuth2LoginAuthenticationToken.class;
    }

    /** The console calls nothing on a user's behalf. */
    private static final class NoTokensKept implements OAuth2AuthorizedClientRepository {
        @Override
        @SuppressWarnings("TypeParameterUnusedInFormals")
        public <T extends OAuth2AuthorizedClient> @Nullable T loadAuthorizedClient(
                String id, Authentication user, HttpServletRequest request) {
            return null;
        }

        @Override
        public void saveAuthorizedClient(
                OAuth2AuthorizedClient client,
                Authentication user,
                HttpServletRequest request,
                HttpServletResponse response) {}

        @Override
        public void removeAuthorizedClient(
                String id, Authentication user, HttpServletRequest request, HttpServletResponse response) {}
    }
}
