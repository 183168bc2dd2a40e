package io.aligateway.console.access;

import jakarta.servlet.ServletException;
import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.springframework.http.HttpStatus;

/** Answers for the addresses outside the base path. The pages' links are relative, so they need its closing slash. */
final class BasePathValve extends ValveBase {

    private final String basePath;

    BasePathValve(String basePath) {
        super(true);
        this.basePath = basePath;
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        if (response.isError()) {
            getNext().invoke(request, response);
        } else if (basePath.equals(request.getRequestURI()) || "/".equals(request.getRequestURI())) {
            response.sendRedirect(basePath + "/");
        } else if (request.getContext() == null && Requests.opensPage(request)) {
            ErrorPage.send(response, HttpStatus.NOT_FOUND, basePath);
        } else {
            getNext().invoke(request, response);
        }
    }
}
