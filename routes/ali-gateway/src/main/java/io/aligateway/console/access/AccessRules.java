package io.aligateway.console.access;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.config.ConsoleSettings;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.LockedException;
import org.springframework.security.authentication.ProviderManager;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AuthenticationEntryPointFailureHandler;
import org.springframework.security.web.authentication.AuthenticationFilter;
import org.springframework.security.web.authentication.logout.SecurityContextLogoutHandler;
import org.springframework.security.web.authentication.preauth.PreAuthenticatedAuthenticationToken;
import org.springframework.security.web.authentication.www.BasicAuthenticationFilter;
import org.springframework.security.web.context.SecurityContextHolderFilter;
import org.springframework.security.web.csrf.CookieCsrfTokenRepository;
import org.springframework.security.web.csrf.CsrfTokenRequestAttributeHandler;
import org.springframework.security.web.header.HeaderWriter;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter.ReferrerPolicy;

/** Who reaches which path. People log in with a form; programs send a token, or use HTTP Basic. */
@Configuration(proxyBeanMethods = false)
public class AccessRules {

    public static final String ADMIN = "admin";

    private static final String VIEWER = "viewer";
    private static final String BEARER = "Bearer ";
    private static final Pattern FOR_PROGRAMS = Pattern.compile("/jolokia|^/api/|^/actuator/(health|prometheus)");

    /** No Basic challenge is ever sent, so a browser never remembers a password that another site could make it use. */
    private static final AuthenticationEntryPoint REFUSE = (request, response, cause) -> response.setStatus(
            (cause instanceof LockedException ? HttpStatus.TOO_MANY_REQUESTS : HttpStatus.UNAUTHORIZED).value());

    @Bean
    AuthenticationManager authentication(Accounts known) {
        return new ProviderManager(known);
    }

    @Bean
    SecurityFilterChain security(HttpSecurity http, AuthenticationManager accounts, Accounts known) throws Exception {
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
                        .requestMatchers(HttpMethod.GET, "/actuator/health/**", "/actuator/prometheus")
                        .hasAnyAuthority(ADMIN, VIEWER)
                        .requestMatchers("/actuator/**", "/api/audit", "/api/calls/export", "/api/files/*/original")
                        .hasAuthority(ADMIN)
                        .requestMatchers(HttpMethod.GET, "/**")
                        .hasAnyAuthority(ADMIN, VIEWER)
                        .anyRequest()
                        .hasAuthority(ADMIN))
                .formLogin(form -> form.loginPage("/login")
                        .defaultSuccessUrl("/", true)
                        .failureHandler((request, response, cause) -> response.sendRedirect(
                                cause instanceof LockedException ? "/login?wait" : "/login?error")))
                .httpBasic(basic -> basic.authenticationEntryPoint(REFUSE))
                .addFilterAfter(endOutdatedSessions(known), SecurityContextHolderFilter.class)
                .addFilterBefore(tokens(accounts), BasicAuthenticationFilter.class)
                .requestCache(AbstractHttpConfigurer::disable)
                .exceptionHandling(errors -> errors.authenticationEntryPoint((request, response, cause) -> {
                    if (FOR_PROGRAMS.matcher(request.getRequestURI()).find()) {
                        REFUSE.commence(request, response, cause);
                    } else {
                        response.sendRedirect("/login");
                    }
                }))
                .csrf(csrf -> csrf.csrfTokenRepository(CookieCsrfTokenRepository.withHttpOnlyFalse())
                        .csrfTokenRequestHandler(csrfTokens)
                        .ignoringRequestMatchers(AccessRules::isFromProgram))
                .headers(headers -> headers.addHeaderWriter(contentPolicy(known))
                        .referrerPolicy(referrer -> referrer.policy(ReferrerPolicy.STRICT_ORIGIN_WHEN_CROSS_ORIGIN)))
                .build();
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

    /** Hawtio and the login page bring their own. */
    private static HeaderWriter contentPolicy(Accounts known) {
        return (request, response) -> {
            ConsoleSettings.Tiles tiles = known.settings().tiles();
            String policy =
                    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' data:"
                            + (tiles == null ? "" : " " + tiles.origin()) + "; " + LoginPage.NO_EMBEDDING;
            if (!request.getRequestURI().startsWith("/actuator/hawtio") && !response.containsHeader(LoginPage.POLICY)) {
                response.setHeader(LoginPage.POLICY, policy);
            }
        };
    }
}
