"""One function for each method, which fills a decision from its inputs."""

from . import aer, ccnco, croatia, era, ur

COMPOSERS = {
    "aer": aer.compose,
    "era": era.compose,
    "ur": ur.compose,
    "croatia": croatia.compose,
    "ccnco": ccnco.compose,
}
