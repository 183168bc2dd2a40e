package io.aligateway.camel;

import org.apache.camel.spi.annotations.Dataformat;

/** A record's location to a PIDF-LO document, for NG9-1-1. */
@Dataformat("ali-pidf-lo")
public class AliPidfLoDataFormat extends OutputDataFormat {

    public AliPidfLoDataFormat() {
        super("pidf-lo");
    }
}
