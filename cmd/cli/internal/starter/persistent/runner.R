#!/usr/bin/env Rscript
# Stays alive and calls targetRunner(experiment, scenario), as irace does, for each line of JSON.
# Its argument is the file that defines this function, such as an irace scenario. It needs no package.
marked <- switch(as.character(readBin(commandArgs(TRUE)[1], "raw")), ef = "UTF-8-BOM", ff = , fe = "UTF-16", "native.enc")
source(commandArgs(TRUE)[1], local = (defined <- new.env()), chdir = TRUE, encoding = marked)
scenario <- as.list(defined)
if (is.character(runner <- get("targetRunner", defined))) runner <- get(runner, defined)
inR <- c("{" = "list(", "}" = ")", ":" = "=", null = "NA")  # JSON becomes R token by token, so text stays text
input <- file("stdin", "r")
while (length(line <- readLines(input, 1))) {
  tokens <- regmatches(line, gregexpr('"(\\\\.|[^"\\\\])*"|[{}:,]|[^{}:,"]+', line, perl = TRUE))[[1]]
  run <- eval(str2lang(paste(ifelse(tokens %in% names(inR), inR[tokens], tokens), collapse = "")), baseenv())
  experiment <- list(id.configuration = run$configuration_id, id.instance = type.convert(run$instance_id, as.is = TRUE), seed = run$seed,
    configuration = list2DF(run$parameters), instance = run$instance, bound = if (!is.na(run$bound)) run$bound, switches = unlist(run$labels))
  set.seed(run$seed)
  answer <- tryCatch({
    result <- runner(experiment, scenario)
    if (!is.list(result)) stop("targetRunner must return list(cost = ...)") else if (!is.null(result$error)) stop(result$error)
    c(sprintf('"cost": %.17g', as.numeric(result[["cost"]])), sprintf('"time": %.17g', as.numeric(result[["time"]])))
  }, error = function(e) paste('"error":', encodeString(conditionMessage(e), quote = '"')))
  cat('{', paste(c(sprintf('"id": %.0f', run$id), answer), collapse = ", "), '}\n', sep = ""); flush(stdout())
}
