package io.aligateway.console.access;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The form for local accounts, and the way to single sign-on. It never waits for the provider. */
@RestController
public class LoginPage {

    /** Why someone is back at the login. */
    enum Notice {
        NONE(""),
        ERROR("Those credentials are wrong."),
        WAIT("Too many failed attempts. Wait a little, then try again."),
        LOGOUT("You are logged out."),
        EXPIRED("That login has expired. Try again."),
        UNREACHABLE("Single sign-on cannot be reached. Try again later, or log in with a local account."),
        FAILED("Single sign-on did not log you in. The gateway's log says why.");

        private final String text;

        Notice(String text) {
            this.text = text;
        }

        private String parameter() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Page page = new Page("login.html");
    private final Accounts accounts;

    LoginPage(Accounts accounts) {
        this.accounts = accounts;
    }

    static void redirect(HttpServletRequest request, HttpServletResponse response, Notice notice, ReturnAddress next)
            throws IOException {
        response.sendRedirect(next.addedTo(
                request.getContextPath() + "/login" + (notice == Notice.NONE ? "" : "?" + notice.parameter())));
    }

    @GetMapping("/login")
    void show(HttpServletRequest request, HttpServletResponse response, CsrfToken csrf) throws IOException {
        Notice notice = Stream.of(Notice.values())
                .filter(known -> request.getParameter(known.parameter()) != null)
                .findFirst()
                .orElse(Notice.NONE);
        ReturnAddress next = ReturnAddress.given(request);
        page.send(
                response,
                Map.of(
                        "title", "Log in",
                        "notice", notice.text,
                        "base", request.getContextPath(),
                        "next", next.page(),
                        "signOn", SignOn.link(request, next, notice == Notice.LOGOUT),
                        "signOnHidden", accounts.settings().oidc() == null ? "hidden" : "",
                        "csrf", csrf.getToken()));
    }
}
