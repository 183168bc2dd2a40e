package io.aligateway.camel;

import org.apache.camel.spi.annotations.Dataformat;

/** Records to CSV, with a header row. */
@Dataformat("ali-csv")
public class AliCsvDataFormat extends OutputDataFormat {

    public AliCsvDataFormat() {
        super("csv");
    }
}
