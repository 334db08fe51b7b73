# Put your own function here. It is what irace takes as a targetRunner.
targetRunner <- function(experiment, scenario) {
  p <- experiment$configuration
  wanted <- scan(experiment$instance, quiet = TRUE)
  guess <- p$x + if (p$shape == "shifted") p$shift else 0
  list(cost = (guess - wanted)^2 + runif(1))
}
