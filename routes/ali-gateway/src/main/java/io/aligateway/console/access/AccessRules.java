package io.aligateway.console.access;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.config.ConsoleSettings;
import io.aligateway.console.access.LoginPage.Notice;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.LockedException;
import org.springframework.security.authentication.ProviderManager;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.AccessDeniedHandlerImpl;
import org.springframework.security.web.authentication.AuthenticationEntryPointFailureHandler;
import org.springframework.security.web.authentication.AuthenticationFilter;
import org.springframework.security.web.authentication.logout.SecurityContextLogoutHandler;
import org.springframework.security.web.authentication.preauth.PreAuthenticatedAuthenticationToken;
import org.springframework.security.web.authentication.www.BasicAuthenticationFilter;
import org.springframework.security.web.context.SecurityContextHolderFilter;
import org.springframework.security.web.csrf.CookieCsrfTokenRepository;
import org.springframework.security.web.csrf.CsrfException;
import org.springframework.security.web.csrf.CsrfTokenRequestAttributeHandler;
import org.springframework.security.web.header.HeaderWriter;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter.ReferrerPolicy;

/** Who reaches which path. People log in with a form or by single sign-on; programs send a token, or use HTTP Basic. */
@Configuration(proxyBeanMethods = false)
public class AccessRules {

    public static final String ADMIN = "admin";

    static final String VIEWER = "viewer";
    private static final String BEARER = "Bearer ";
    private static final Pattern FOR_PROGRAMS = Pattern.compile("/jolokia|^/api/|^/actuator/(health|prometheus)");

    /** No Basic challenge is ever sent, so a browser never remembers a password that another site could make it use. */
    private static final AuthenticationEntryPoint REFUSE = (request, response, cause) -> response.setStatus(
            (cause instanceof LockedException ? HttpStatus.TOO_MANY_REQUESTS : HttpStatus.UNAUTHORIZED).value());

    private final Accounts known;
    private final SignOn signOn;

    AccessRules(Accounts known) {
        this.known = known;
        this.signOn = new SignOn(known);
    }

    @Bean
    AuthenticationManager authentication() {
        return new ProviderManager(known, signOn);
    }

    @Bean
    SecurityFilterChain security(HttpSecurity http, AuthenticationManager accounts) throws Exception {
        // Pages copy the token from its cookie into a header, so the cookie must be there from the first page on.
        CsrfTokenRequestAttributeHandler csrfTokens = new CsrfTokenRequestAttributeHandler();
        csrfTokens.setCsrfRequestAttributeName(null);
        return http.authenticationManager(accounts)
                .authorizeHttpRequests(requests -> requests.dispatcherTypeMatchers(DispatcherType.ERROR)
                        .permitAll()
                        .requestMatchers("/login", "/actuator/health/liveness", "/actuator/health/readiness")
                        .permitAll()
                        .requestMatchers("/api/dynamic/**")
                        .hasAnyAuthority(ADMIN, "dynamic")
                        .requestMatchers(HttpMethod.POST, "/api/feeds/*")
                        .hasAnyAuthority(ADMIN, "feed")
                        .requestMatchers(HttpMethod.GET, "/actuator/health/**", "/actuator/prometheus")
                        .hasAnyAuthority(ADMIN, VIEWER)
                        .requestMatchers("/actuator/**", "/api/audit", "/api/calls/export", "/api/files/*/original")
                        .hasAuthority(ADMIN)
                        .requestMatchers(HttpMethod.GET, "/**")
                        .hasAnyAuthority(ADMIN, VIEWER)
                        .anyRequest()
                        .hasAuthority(ADMIN))
                .formLogin(form -> form.loginPage("/login")
                        .successHandler((request, response, user) -> response.sendRedirect(
                                ReturnAddress.given(request).location(request)))
                        .failureHandler((request, response, cause) -> LoginPage.redirect(
                                request,
                                response,
                                cause instanceof LockedException ? Notice.WAIT : Notice.ERROR,
                                ReturnAddress.given(request))))
                .oauth2Login(signOn::configure)
                .httpBasic(basic -> basic.authenticationEntryPoint(REFUSE))
                .addFilterAfter(endOutdatedSessions(known), SecurityContextHolderFilter.class)
                .addFilterBefore(tokens(accounts), BasicAuthenticationFilter.class)
                .requestCache(AbstractHttpConfigurer::disable)
                .exceptionHandling(errors -> errors.authenticationEntryPoint(AccessRules::askForLogin)
                        .accessDeniedHandler(AccessRules::deny))
                .csrf(csrf -> csrf.csrfTokenRepository(CookieCsrfTokenRepository.withHttpOnlyFalse())
                        .csrfTokenRequestHandler(csrfTokens)
                        .ignoringRequestMatchers(AccessRules::isFromProgram))
                .headers(headers -> headers.addHeaderWriter(contentPolicy(known))
                        .referrerPolicy(referrer -> referrer.policy(ReferrerPolicy.STRICT_ORIGIN_WHEN_CROSS_ORIGIN)))
                .build();
    }

    private static void askForLogin(
            HttpServletRequest request, HttpServletResponse response, AuthenticationException cause)
            throws IOException, ServletException {
        if (Requests.opensPage(request)) {
            LoginPage.redirect(request, response, Notice.NONE, ReturnAddress.of(request));
        } else if (FOR_PROGRAMS.matcher(Requests.path(request)).find()) {
            REFUSE.commence(request, response, cause);
        } else {
            LoginPage.redirect(request, response, Notice.NONE, ReturnAddress.HOME);
        }
    }

    /** A login in one tab renews the CSRF token, so the form in any other has an old one. */
    private static void deny(HttpServletRequest request, HttpServletResponse response, AccessDeniedException cause)
            throws IOException, ServletException {
        if (cause instanceof CsrfException
                && Requests.opensPage(request)
                && Requests.path(request).equals("/login")) {
            LoginPage.redirect(request, response, Notice.EXPIRED, ReturnAddress.given(request));
        } else {
            new AccessDeniedHandlerImpl().handle(request, response, cause);
        }
    }

    /** A reload that takes an account away, or changes it, must not leave its sessions open. */
    private static Filter endOutdatedSessions(Accounts known) {
        return (request, response, chain) -> {
            Authentication user = SecurityContextHolder.getContext().getAuthentication();
            if (user != null && !known.isCurrent(user)) {
                new SecurityContextLogoutHandler()
                        .logout((HttpServletRequest) request, (HttpServletResponse) response, user);
            }
            chain.doFilter(request, response);
        };
    }

    private static boolean isFromProgram(HttpServletRequest request) {
        return request.getHeader(HttpHeaders.AUTHORIZATION) != null && request.getHeader(HttpHeaders.COOKIE) == null;
    }

    private static AuthenticationFilter tokens(AuthenticationManager accounts) {
        AuthenticationFilter filter = new AuthenticationFilter(accounts, AccessRules::tokenOf);
        filter.setSuccessHandler((request, response, authentication) -> {});
        filter.setFailureHandler(new AuthenticationEntryPointFailureHandler(REFUSE));
        return filter;
    }

    private static @Nullable Authentication tokenOf(HttpServletRequest request) {
        String header = requireNonNullElse(request.getHeader(HttpHeaders.AUTHORIZATION), "");
        return header.regionMatches(true, 0, BEARER, 0, BEARER.length())
                ? new PreAuthenticatedAuthenticationToken(
                        "token", header.substring(BEARER.length()).strip())
                : null;
    }

    /** Hawtio and each {@link Page} bring their own. */
    private static HeaderWriter contentPolicy(Accounts known) {
        return (request, response) -> {
            ConsoleSettings.Tiles tiles = known.settings().tiles();
            String policy =
                    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' data:"
                            + (tiles == null ? "" : " " + tiles.origin()) + "; " + Page.NO_EMBEDDING;
            if (!Requests.path(request).startsWith("/actuator/hawtio") && !response.containsHeader(Page.POLICY)) {
                response.setHeader(Page.POLICY, policy);
            }
        };
    }
}
