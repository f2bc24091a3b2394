var word = /(?:a|b)(?=c)[(?<]/gim;
