package io.aligateway.console.api;

import io.aligateway.carrier.Correction;
import io.aligateway.gateway.Difference;
import io.aligateway.gateway.Plan;
import io.aligateway.secret.Secrets;
import io.aligateway.sql.StoreException;
import io.aligateway.text.Failures;
import io.aligateway.tree.Trees;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;

/** The API's controllers, and how their failures are answered. */
@RestControllerAdvice(basePackageClasses = Api.class)
@Import({
    Auditor.class,
    ConcurrencyLimit.class,
    OverviewApi.class,
    PartsApi.class,
    SinksApi.class,
    AlarmsApi.class,
    CallsApi.class,
    ExportsApi.class,
    FilesApi.class,
    RecordsApi.class,
    ErrorsApi.class,
    LayoutsApi.class,
    DynamicDataApi.class,
    FeedsApi.class,
    ReloadApi.class
})
public class Api {

    /** The file that the gateway was started with. */
    public interface ConfigurationFile {
        /** The plan that it has now, which may be newer than the running one. */
        Plan read();

        /**
         * Applies it, on behalf of this user.
         *
         * @throws IllegalArgumentException if it is faulty; nothing is changed then
         */
        List<Difference> reload(String who);

        /** As {@link #reload}, but only says what that would do. */
        List<Difference> compare();
    }

    @ExceptionHandler
    ResponseEntity<Object> badRequest(IllegalArgumentException failure) {
        return answer(HttpStatus.BAD_REQUEST, Failures.describe(failure));
    }

    @ExceptionHandler
    ResponseEntity<Object> badParameter(MethodArgumentTypeMismatchException failure) {
        return answer(HttpStatus.BAD_REQUEST, "'" + failure.getName() + "' must be a number");
    }

    @ExceptionHandler(HttpMessageNotReadableException.class)
    ResponseEntity<Object> badBody() {
        return answer(HttpStatus.BAD_REQUEST, "the body is not the JSON that this route takes");
    }

    @ExceptionHandler
    ResponseEntity<Object> notFound(NoSuchElementException failure) {
        return answer(HttpStatus.NOT_FOUND, Failures.describe(failure));
    }

    @ExceptionHandler
    ResponseEntity<Object> conflict(ConflictException failure) {
        return answer(HttpStatus.CONFLICT, Failures.describe(failure));
    }

    @ExceptionHandler
    ResponseEntity<Object> refused(Correction.RefusedException failure) {
        return ResponseEntity.status(HttpStatus.CONFLICT)
                .body(Trees.of("code", failure.code(), "message", failure.getMessage()));
    }

    @ExceptionHandler
    ResponseEntity<Object> unavailable(StoreException failure) {
        return answer(HttpStatus.SERVICE_UNAVAILABLE, Failures.describe(failure));
    }

    private static ResponseEntity<Object> answer(HttpStatus status, String message) {
        return ResponseEntity.status(status).body(Map.of("message", Secrets.masked(message)));
    }
}
